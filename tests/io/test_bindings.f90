! Calls every binding of dgpml_io, on files in the working folder.
program test_io_bindings
  use dgpml_io
  use fixtures, only: expect, near, ok
  implicit none
  integer(c_size_t), parameter :: zero = 0, one = 1, two = 2, four = 4
  character, parameter :: lf = achar(10)
  type(c_ptr) :: solver

  call names_arrive_as_fortran_strings()
  call a_model_keeps_its_axes()
  call a_table_gives_points_and_names()
  call a_gather_comes_back_as_a_wavelet()
  call a_run_is_drawn_and_resumed()
  call dgpml_solver_destroy(solver)

contains

  subroutine names_arrive_as_fortran_strings()
    character(len=6) :: name
    call expect(dgpml_format_name(DGPML_FORMAT_SEGY) == "segy", "a format has its name")
    call expect(dgpml_encoding_name(DGPML_INT16) == "int16", "an encoding has its name")
    call ok(dgpml_file_safe_name("a/b  ", 100_c_size_t, name))
    call expect(name == "a_b", "a short name is padded")
    call ok(dgpml_file_safe_name("line 12 east", 100_c_size_t, name))
    call expect(name == "line_1", "a long name is cut")
  end subroutine

  subroutine a_model_keeps_its_axes()
    real(c_double), target :: speed(3, 2) = reshape([1, 2, 3, 4, 5, 6], [3, 2]), window(2, 2)
    character(len=40) :: padded = "fortran_speed.npy"
    type(c_ptr) :: model, basis, mesh, material
    type(dgpml_model_info) :: info
    call ok(dgpml_npy_write(padded, 2, [two, two + 1], DGPML_DOUBLE, c_loc(speed)))
    call expect(dgpml_model_open(padded, out=model) == DGPML_ERR_ARGUMENT, "the order is needed")
    call ok(dgpml_model_open("fortran_speed.npy", &
                             dgpml_model_options(order=DGPML_FIRST_AXIS_FASTEST, scale=10d0), model))
    call ok(dgpml_model_get_info(model, info))
    call expect(all(info%shape == [3, 2, 1]), "the shape is that of the array")
    call ok(dgpml_model_read(model, [one, zero], [two, two], DGPML_FIRST_AXIS_FASTEST, &
                             DGPML_DOUBLE, c_loc(window)))
    call near([window], [10*speed(2:, :)], "a window is a section")

    call ok(dgpml_model_create_material(model, grid=dgpml_grid(spacing=1d0), out=material))
    call ok(dgpml_basis_create(DGPML_GL, 1, basis))
    call ok(dgpml_mesh_create_uniform(2, [0d0, 0d0], [2d0, 1d0], [2, 1], mesh))
    call ok(dgpml_solver_create(basis, mesh, material, out=solver))
    call dgpml_mesh_destroy(mesh)
    call dgpml_basis_destroy(basis)
    call dgpml_material_destroy(material)
    call dgpml_model_destroy(model)
  end subroutine

  subroutine a_table_gives_points_and_names()
    character(len=*), parameter :: text = "name z x"//lf//"A 1 2"//lf//lf//"B 3 4"//lf
    type(c_ptr) :: table
    integer(c_size_t) :: rows, columns
    real(c_double) :: values(2, 2)
    call ok(dgpml_file_write("fortran_points.txt", len(text, c_size_t), text))
    call ok(dgpml_table_read("fortran_points.txt", table))
    call ok(dgpml_table_size(table, rows, columns))
    call expect(all([rows, columns, dgpml_table_line(table, one)] == [2, 2, 4]), "sizes")
    call expect(dgpml_table_heading(table, zero) == "z", "a column has its heading")
    call expect(dgpml_table_name(table, one) == "B", "a row has its name")
    call ok(dgpml_table_get_values(table, four, values))
    call near([values], [1d0, 2d0, 3d0, 4d0], "values are as written")
    call ok(dgpml_table_get_points(table, 2, four, values))
    call near([values], [2d0, 1d0, 4d0, 3d0], "points follow the header")
    call dgpml_table_destroy(table)
  end subroutine

  subroutine a_gather_comes_back_as_a_wavelet()
    real(c_double), parameter :: trace(4) = [1, 3, 5, 7]
    type(dgpml_gather) :: gather
    type(c_ptr) :: table, wavelet
    real(c_double) :: values(4), start, interval, between
    gather = dgpml_gather(receivers=1, samples=4, start=2d0, interval=0.5d0)
    call ok(dgpml_gather_check("fortran_gather.csv", DGPML_FORMAT_AUTO, gather))
    call ok(dgpml_gather_write("fortran_gather.csv", DGPML_FORMAT_AUTO, gather, trace))
    call ok(dgpml_table_read("fortran_gather.csv", table))
    call ok(dgpml_table_get_samples(table, 0d0, four, values, start, interval))
    call ok(dgpml_table_create_wavelet(table, 0d0, wavelet))
    call ok(dgpml_wavelet_evaluate(wavelet, 2.75d0, between))
    call near([values, start, interval, between], [trace, 2d0, 0.5d0, 4d0], "the trace is a line")
    call dgpml_wavelet_destroy(wavelet)
    call dgpml_table_destroy(table)
  end subroutine

  subroutine a_run_is_drawn_and_resumed()
    real(c_double) :: t
    logical :: exists
    call ok(dgpml_solver_advance(solver, 0.01d0))
    call ok(dgpml_snapshot_write(solver, "fortran", dgpml_snapshot(shape=two, spacing=1d0), four))
    inquire (file="fortran_000004.vti", exist=exists)
    call expect(exists, "the frame has its number")
    call ok(dgpml_checkpoint_write(solver, "fortran.checkpoint"))
    call ok(dgpml_solver_reset(solver))
    call ok(dgpml_checkpoint_read(solver, "fortran.checkpoint"))
    call ok(dgpml_solver_time(solver, t))
    call near([t], [0.01d0], "the time comes back")
  end subroutine
end program
