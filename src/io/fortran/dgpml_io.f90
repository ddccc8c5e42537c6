! The whole API of libdgpml_io under its C names, with that of the module dgpml.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_io
  use, intrinsic :: iso_c_binding
  use dgpml
  use dgpml_io_file_calls
  use dgpml_io_geometry_calls
  use dgpml_io_inputs_calls
  use dgpml_io_model_calls
  use dgpml_io_observed_calls
  use dgpml_io_result_calls
  use dgpml_io_table_calls
  use dgpml_io_types
  implicit none
end module
