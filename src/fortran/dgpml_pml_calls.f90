! Calls of pml.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_pml_calls
  use, intrinsic :: iso_c_binding
  use dgpml_enums
  use dgpml_structs
  use dgpml_callbacks
  implicit none

  interface
    function dgpml_pml_create(out) bind(c) result(status)
      import
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function dgpml_pml_set_layer(pml, sides, width) bind(c) result(status)
      import
      type(c_ptr), value :: pml
      integer(c_int), value :: sides
      real(c_double), value :: width
      integer(c_int) :: status
    end function

    function dgpml_pml_set_strength(pml, sides, d0) bind(c) result(status)
      import
      type(c_ptr), value :: pml
      integer(c_int), value :: sides
      real(c_double), value :: d0
      integer(c_int) :: status
    end function

    function dgpml_pml_set_tolerance(pml, sides, tol) bind(c) result(status)
      import
      type(c_ptr), value :: pml
      integer(c_int), value :: sides
      real(c_double), value :: tol
      integer(c_int) :: status
    end function

    function dgpml_pml_set_rule(pml, sides, factor) bind(c) result(status)
      import
      type(c_ptr), value :: pml
      integer(c_int), value :: sides
      real(c_double), value :: factor
      integer(c_int) :: status
    end function

    function dgpml_pml_set_exponent(pml, sides, exponent) bind(c) result(status)
      import
      type(c_ptr), value :: pml
      integer(c_int), value :: sides
      real(c_double), value :: exponent
      integer(c_int) :: status
    end function

    function dgpml_pml_set_elementwise(pml, sides, enabled) bind(c) result(status)
      import
      type(c_ptr), value :: pml
      integer(c_int), value :: sides, enabled
      integer(c_int) :: status
    end function

    function dgpml_pml_set_stretch(pml, sides, factor) bind(c) result(status)
      import
      type(c_ptr), value :: pml
      integer(c_int), value :: sides
      real(c_double), value :: factor
      integer(c_int) :: status
    end function

    function dgpml_pml_set_shift(pml, sides, alpha) bind(c) result(status)
      import
      type(c_ptr), value :: pml
      integer(c_int), value :: sides
      real(c_double), value :: alpha
      integer(c_int) :: status
    end function

    function dgpml_pml_set_sponge(pml, sides, share) bind(c) result(status)
      import
      type(c_ptr), value :: pml
      integer(c_int), value :: sides
      real(c_double), value :: share
      integer(c_int) :: status
    end function

    function dgpml_pml_set_stabilization(pml, omega) bind(c) result(status)
      import
      type(c_ptr), value :: pml
      real(c_double), value :: omega
      integer(c_int) :: status
    end function

    subroutine dgpml_pml_destroy(pml) bind(c)
      import
      type(c_ptr), value :: pml
    end subroutine
  end interface

contains

  function dgpml_pml_set_rule_function(pml, sides, fn, user) result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: pml
    integer(c_int), intent(in) :: sides
    procedure(dgpml_tolerance_fn) :: fn
    type(c_ptr), intent(in), optional :: user
    integer(c_int) :: status
    interface
      function c_pml_set_rule_function(pml, sides, fn, user) &
          bind(c, name="dgpml_pml_set_rule_function") result(status)
        import
        type(c_ptr), value :: pml
        integer(c_int), value :: sides
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        integer(c_int) :: status
      end function
    end interface
    status = c_pml_set_rule_function(pml, sides, c_funloc(fn), pointer_or_null(user))
  end function

  function dgpml_pml_set_profile_function(pml, sides, fn, user) result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: pml
    integer(c_int), intent(in) :: sides
    procedure(dgpml_profile_fn) :: fn
    type(c_ptr), intent(in), optional :: user
    integer(c_int) :: status
    interface
      function c_pml_set_profile_function(pml, sides, fn, user) &
          bind(c, name="dgpml_pml_set_profile_function") result(status)
        import
        type(c_ptr), value :: pml
        integer(c_int), value :: sides
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        integer(c_int) :: status
      end function
    end interface
    status = c_pml_set_profile_function(pml, sides, c_funloc(fn), pointer_or_null(user))
  end function
end module
