! A program outside the tree that takes a wavelet from a file to the core.
program host
  use dgpml_io
  implicit none
  character(len=*), parameter :: text = "0 1"//achar(10)//"1 3"
  type(c_ptr) :: table, wavelet
  real(c_double) :: halfway

  if (dgpml_file_write("ramp.txt", len(text, c_size_t), text) /= DGPML_OK) error stop 1
  if (dgpml_table_read("ramp.txt", table) /= DGPML_OK) error stop 2
  if (dgpml_table_create_wavelet(table, 0d0, wavelet) /= DGPML_OK) error stop 3
  if (dgpml_wavelet_evaluate(wavelet, 0.5d0, halfway) /= DGPML_OK) error stop 4
  if (.not. abs(halfway - 2) <= 1d-12) error stop 5
  call dgpml_wavelet_destroy(wavelet)
  call dgpml_table_destroy(table)
end program
