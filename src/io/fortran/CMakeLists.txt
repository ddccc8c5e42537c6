dgpml_add_fortran_module(dgpml_io fortran_io "dgpml::fortran;dgpml::io"
  dgpml_io_types dgpml_io_file_calls dgpml_io_model_calls dgpml_io_result_calls
  dgpml_io_table_calls)
