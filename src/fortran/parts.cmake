# Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
set(dgpml_parts
  dgpml_interop
  dgpml_enums
  dgpml_structs
  dgpml_callbacks
  dgpml_coupling_calls
  dgpml_elastic_calls
  dgpml_maxwell_calls
  dgpml_model_calls
  dgpml_pml_calls
  dgpml_restart_calls
  dgpml_solver_calls
  dgpml_survey_calls
  dgpml_text_calls
  dgpml_grid_arrays
  dgpml_grid_calls
  dgpml_strings)
