! The API of libdgpml_mpi, with that of the module dgpml. It needs no module of MPI.
module dgpml_mpi
  use dgpml
  implicit none

contains

  ! `comm` is an integer of the module mpi, or comm%MPI_VAL of mpi_f08.
  function dgpml_mpi_solver_create(comm, basis, mesh, material, pml, options, out) result(status)
    use, intrinsic :: iso_c_binding
    integer(c_int), intent(in) :: comm
    type(c_ptr), intent(in) :: basis, mesh, material
    type(c_ptr), intent(in), optional :: pml
    type(dgpml_solver_options), intent(in), optional :: options
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(dgpml_solver_options), target :: sized
    type(c_ptr) :: sized_address, layers
    interface
      function c_mpi_solver_create(comm, basis, mesh, material, pml, options, out) &
          bind(c, name="dgpml_mpi_solver_create_fortran") result(status)
        import
        integer(c_int), value :: comm
        type(c_ptr), value :: basis, mesh, material, pml, options
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    layers = c_null_ptr
    if (present(pml)) layers = pml
    sized_address = c_null_ptr
    if (present(options)) then
      sized = options
      sized%size = c_sizeof(sized)
      sized_address = c_loc(sized)
    end if
    status = c_mpi_solver_create(comm, basis, mesh, material, layers, sized_address, out)
  end function
end module
