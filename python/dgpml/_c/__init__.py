"""How Python calls the C libraries. Nothing here knows of waves."""
