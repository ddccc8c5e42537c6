# Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
set(dgpml_io_parts
  dgpml_io_types
  dgpml_io_file_calls
  dgpml_io_geometry_calls
  dgpml_io_inputs_calls
  dgpml_io_model_calls
  dgpml_io_observed_calls
  dgpml_io_result_calls
  dgpml_io_table_calls)
