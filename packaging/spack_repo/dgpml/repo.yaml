repo:
  namespace: dgpml
  api: v2.0
