! The whole API of dgpml under its C names, with iso_c_binding.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml
  use, intrinsic :: iso_c_binding
  use dgpml_attenuation_calls
  use dgpml_callbacks
  use dgpml_coupling_calls
  use dgpml_elastic_calls
  use dgpml_enums
  use dgpml_gradient_calls
  use dgpml_grid_calls
  use dgpml_maxwell_calls
  use dgpml_model_calls
  use dgpml_pml_calls
  use dgpml_restart_calls
  use dgpml_solver_calls
  use dgpml_strings
  use dgpml_structs
  use dgpml_survey_calls
  use dgpml_text_calls
  use dgpml_wall_calls
  implicit none
end module
