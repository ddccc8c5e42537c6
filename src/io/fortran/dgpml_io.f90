! The whole API of libdgpml_io under its C names, with that of the module dgpml.
module dgpml_io
  use dgpml
  use dgpml_io_file_calls
  use dgpml_io_model_calls
  use dgpml_io_result_calls
  use dgpml_io_table_calls
  use dgpml_io_types
  implicit none
  private :: array_or_null, c_string, copy_string, pointer_or_null
end module
