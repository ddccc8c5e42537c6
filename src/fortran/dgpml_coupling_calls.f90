! Calls of coupling.h, ops.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_coupling_calls
  use, intrinsic :: iso_c_binding
  use dgpml_enums
  use dgpml_structs
  use dgpml_callbacks
  implicit none

  interface
    function dgpml_solver_bend_points(solver, count, points) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_size_t), value :: count
      real(c_double), intent(out) :: points(*)
      integer(c_int) :: status
    end function

    function dgpml_solver_get_values(solver, field, count, values) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: field
      integer(c_size_t), value :: count
      real(c_double), intent(out) :: values(*)
      integer(c_int) :: status
    end function

    function dgpml_solver_set_values(solver, field, count, values) bind(c) result(status)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: field
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: values(*)
      integer(c_int) :: status
    end function
  end interface

contains

  function dgpml_solver_get_nodes(solver, count, points, weights) result(status)
    type(c_ptr), intent(in) :: solver
    integer(c_size_t), intent(in) :: count
    real(c_double), intent(out), optional, target :: points(*), weights(*)
    integer(c_int) :: status
    type(c_ptr) :: points_address, weights_address
    interface
      function c_solver_get_nodes(solver, count, points, weights) &
          bind(c, name="dgpml_solver_get_nodes") result(status)
        import
        type(c_ptr), value :: solver
        integer(c_size_t), value :: count
        type(c_ptr), value :: points, weights
        integer(c_int) :: status
      end function
    end interface
    points_address = c_null_ptr
    if (present(points)) points_address = c_loc(points)
    weights_address = c_null_ptr
    if (present(weights)) weights_address = c_loc(weights)
    status = c_solver_get_nodes(solver, count, points_address, weights_address)
  end function

  function dgpml_solver_set_reflection_function(solver, sides, fn, user) result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: solver
    integer(c_int), intent(in) :: sides
    procedure(dgpml_point_fn) :: fn
    type(c_ptr), intent(in), optional :: user
    integer(c_int) :: status
    interface
      function c_solver_set_reflection_function(solver, sides, fn, user) &
          bind(c, name="dgpml_solver_set_reflection_function") result(status)
        import
        type(c_ptr), value :: solver
        integer(c_int), value :: sides
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        integer(c_int) :: status
      end function
    end interface
    status = c_solver_set_reflection_function(solver, sides, c_funloc(fn), pointer_or_null(user))
  end function

  function dgpml_solver_set_source_term(solver, field, fn, user) result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: solver
    integer(c_int), intent(in) :: field
    procedure(dgpml_source_fn), optional :: fn
    type(c_ptr), intent(in), optional :: user
    integer(c_int) :: status
    type(c_funptr) :: fn_address
    interface
      function c_solver_set_source_term(solver, field, fn, user) &
          bind(c, name="dgpml_solver_set_source_term") result(status)
        import
        type(c_ptr), value :: solver
        integer(c_int), value :: field
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        integer(c_int) :: status
      end function
    end interface
    fn_address = c_null_funptr
    if (present(fn)) fn_address = c_funloc(fn)
    status = c_solver_set_source_term(solver, field, fn_address, pointer_or_null(user))
  end function

  function dgpml_solver_set_exterior(solver, sides, fn, user) result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: solver
    integer(c_int), intent(in) :: sides
    procedure(dgpml_exterior_fn), optional :: fn
    type(c_ptr), intent(in), optional :: user
    integer(c_int) :: status
    type(c_funptr) :: fn_address
    interface
      function c_solver_set_exterior(solver, sides, fn, user) &
          bind(c, name="dgpml_solver_set_exterior") result(status)
        import
        type(c_ptr), value :: solver
        integer(c_int), value :: sides
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        integer(c_int) :: status
      end function
    end interface
    fn_address = c_null_funptr
    if (present(fn)) fn_address = c_funloc(fn)
    status = c_solver_set_exterior(solver, sides, fn_address, pointer_or_null(user))
  end function

  function dgpml_solver_set_progress(solver, fn, user) result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: solver
    procedure(dgpml_progress_fn), optional :: fn
    type(c_ptr), intent(in), optional :: user
    integer(c_int) :: status
    type(c_funptr) :: fn_address
    interface
      function c_solver_set_progress(solver, fn, user) &
          bind(c, name="dgpml_solver_set_progress") result(status)
        import
        type(c_ptr), value :: solver
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        integer(c_int) :: status
      end function
    end interface
    fn_address = c_null_funptr
    if (present(fn)) fn_address = c_funloc(fn)
    status = c_solver_set_progress(solver, fn_address, pointer_or_null(user))
  end function

  function dgpml_ops_get_default(ops) result(status)
    type(dgpml_ops), intent(out) :: ops
    integer(c_int) :: status
    interface
      function c_ops_get_default(ops) bind(c, name="dgpml_ops_get_default") result(status)
        import
        type(dgpml_ops), intent(inout) :: ops
        integer(c_int) :: status
      end function
    end interface
    ops%size = c_sizeof(ops)
    status = c_ops_get_default(ops)
  end function

  function dgpml_solver_set_ops(solver, ops, user) result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: solver
    type(dgpml_ops), intent(in), optional :: ops
    type(c_ptr), intent(in), optional :: user
    integer(c_int) :: status
    type(dgpml_ops), target :: sized_ops
    type(c_ptr) :: ops_address
    interface
      function c_solver_set_ops(solver, ops, user) bind(c, name="dgpml_solver_set_ops") &
          result(status)
        import
        type(c_ptr), value :: solver, ops, user
        integer(c_int) :: status
      end function
    end interface
    ops_address = c_null_ptr
    if (present(ops)) then
      sized_ops = ops
      sized_ops%size = c_sizeof(sized_ops)
      ops_address = c_loc(sized_ops)
    end if
    status = c_solver_set_ops(solver, ops_address, pointer_or_null(user))
  end function
end module
