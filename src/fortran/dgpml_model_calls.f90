! Calls of basis.h, material.h, mesh.h, wavelet.h.
! Written by tools/fortran.py from the C headers, which hold the contracts. Do not edit.
module dgpml_model_calls
  use, intrinsic :: iso_c_binding
  use dgpml_enums
  use dgpml_structs
  use dgpml_callbacks
  implicit none

  interface
    function dgpml_material_create_uniform(density, speed, out) bind(c) result(status)
      import
      real(c_double), value :: density, speed
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function dgpml_material_get_equation(material, equation) bind(c) result(status)
      import
      type(c_ptr), value :: material
      integer(c_int), intent(out) :: equation
      integer(c_int) :: status
    end function

    subroutine dgpml_material_destroy(material) bind(c)
      import
      type(c_ptr), value :: material
    end subroutine

    function dgpml_basis_create(family, degree, out) bind(c) result(status)
      import
      integer(c_int), value :: family, degree
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function dgpml_basis_create_fitted(degree, tolerance, out) bind(c) result(status)
      import
      integer(c_int), value :: degree
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    subroutine dgpml_basis_destroy(basis) bind(c)
      import
      type(c_ptr), value :: basis
    end subroutine

    function dgpml_mesh_create_uniform(dim, lower, upper, elements, out) bind(c) result(status)
      import
      integer(c_int), value :: dim
      real(c_double), intent(in) :: lower(*), upper(*)
      integer(c_int), intent(in) :: elements(*)
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function dgpml_mesh_create(dim, elements, edges, out) bind(c) result(status)
      import
      integer(c_int), value :: dim
      integer(c_int), intent(in) :: elements(*)
      real(c_double), intent(in) :: edges(*)
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function dgpml_mesh_bend_points(mesh, count, points) bind(c) result(status)
      import
      type(c_ptr), value :: mesh
      integer(c_size_t), value :: count
      real(c_double), intent(out) :: points(*)
      integer(c_int) :: status
    end function

    function dgpml_mesh_set_periodic(mesh, axis, periodic) bind(c) result(status)
      import
      type(c_ptr), value :: mesh
      integer(c_int), value :: axis, periodic
      integer(c_int) :: status
    end function

    subroutine dgpml_mesh_destroy(mesh) bind(c)
      import
      type(c_ptr), value :: mesh
    end subroutine

    function dgpml_wavelet_create_gaussian(t0, sigma, out) bind(c) result(status)
      import
      real(c_double), value :: t0, sigma
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function dgpml_wavelet_create_ricker(frequency, t0, out) bind(c) result(status)
      import
      real(c_double), value :: frequency, t0
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function dgpml_wavelet_create_sampled(count, values, start, interval, out) bind(c) &
        result(status)
      import
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: values(*)
      real(c_double), value :: start, interval
      type(c_ptr), intent(out) :: out
      integer(c_int) :: status
    end function

    function dgpml_wavelet_evaluate(wavelet, t, value) bind(c) result(status)
      import
      type(c_ptr), value :: wavelet
      real(c_double), value :: t
      real(c_double), intent(out) :: value
      integer(c_int) :: status
    end function

    subroutine dgpml_wavelet_destroy(wavelet) bind(c)
      import
      type(c_ptr), value :: wavelet
    end subroutine
  end interface

contains

  function dgpml_material_create_function(fn, user, out) result(status)
    use dgpml_interop, only: pointer_or_null
    procedure(dgpml_material_fn) :: fn
    type(c_ptr), intent(in), optional :: user
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    interface
      function c_material_create_function(fn, user, out) &
          bind(c, name="dgpml_material_create_function") result(status)
        import
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    status = c_material_create_function(c_funloc(fn), pointer_or_null(user), out)
  end function

  function dgpml_material_create_windowed(grid, fn, user, out) result(status)
    use dgpml_interop, only: pointer_or_null
    type(dgpml_grid), intent(in) :: grid
    procedure(dgpml_window_fn) :: fn
    type(c_ptr), intent(in), optional :: user
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    type(dgpml_grid) :: sized_grid
    interface
      function c_material_create_windowed(grid, fn, user, out) &
          bind(c, name="dgpml_material_create_windowed") result(status)
        import
        type(dgpml_grid), intent(in) :: grid
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    sized_grid = grid
    sized_grid%size = c_sizeof(sized_grid)
    status = c_material_create_windowed(sized_grid, c_funloc(fn), pointer_or_null(user), out)
  end function

  function dgpml_basis_get_nodes(basis, count, nodes, weights) result(status)
    type(c_ptr), intent(in) :: basis
    integer(c_size_t), intent(in) :: count
    real(c_double), intent(out), optional, target :: nodes(*), weights(*)
    integer(c_int) :: status
    type(c_ptr) :: nodes_address, weights_address
    interface
      function c_basis_get_nodes(basis, count, nodes, weights) &
          bind(c, name="dgpml_basis_get_nodes") result(status)
        import
        type(c_ptr), value :: basis
        integer(c_size_t), value :: count
        type(c_ptr), value :: nodes, weights
        integer(c_int) :: status
      end function
    end interface
    nodes_address = c_null_ptr
    if (present(nodes)) nodes_address = c_loc(nodes)
    weights_address = c_null_ptr
    if (present(weights)) weights_address = c_loc(weights)
    status = c_basis_get_nodes(basis, count, nodes_address, weights_address)
  end function

  function dgpml_mesh_create_bent(flat, count, faces, fn, user, out) result(status)
    use dgpml_interop, only: pointer_or_null
    type(c_ptr), intent(in) :: flat
    integer(c_size_t), intent(in) :: count
    integer(c_int), intent(in) :: faces(*)
    procedure(dgpml_surface_fn) :: fn
    type(c_ptr), intent(in), optional :: user
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    interface
      function c_mesh_create_bent(flat, count, faces, fn, user, out) &
          bind(c, name="dgpml_mesh_create_bent") result(status)
        import
        type(c_ptr), value :: flat
        integer(c_size_t), value :: count
        integer(c_int), intent(in) :: faces(*)
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    status = c_mesh_create_bent(flat, count, faces, c_funloc(fn), pointer_or_null(user), out)
  end function

  function dgpml_wavelet_create_function(fn, user, out) result(status)
    use dgpml_interop, only: pointer_or_null
    procedure(dgpml_wavelet_fn) :: fn
    type(c_ptr), intent(in), optional :: user
    type(c_ptr), intent(out) :: out
    integer(c_int) :: status
    interface
      function c_wavelet_create_function(fn, user, out) &
          bind(c, name="dgpml_wavelet_create_function") result(status)
        import
        type(c_funptr), value :: fn
        type(c_ptr), value :: user
        type(c_ptr), intent(out) :: out
        integer(c_int) :: status
      end function
    end interface
    status = c_wavelet_create_function(c_funloc(fn), pointer_or_null(user), out)
  end function
end module
