/* What a format of models provides: one entry in the table of formats.c. */
#ifndef DGPML_IO_MODEL_FORMAT_H
#define DGPML_IO_MODEL_FORMAT_H

#include "io/model/layout.h"

/* Fills in the model, whose file is open. In `options`, a shape has set `dim`. */
typedef dgpml_status format_describer(const dgpml_model_options *options, dgpml_model *model);

/* Whether the content of a file without a signature speaks for the format. A failure to find out,
 * other than for memory, means no. */
typedef dgpml_status format_guesser(const dgpml_model_options *options, const input_file *file,
                                    bool *likely);

format_describer dgpml_io_describe_raw, dgpml_io_describe_npy;
format_describer dgpml_io_describe_segy, dgpml_io_describe_su;
format_describer dgpml_io_describe_hdf5, dgpml_io_describe_netcdf, dgpml_io_describe_mat;
format_describer dgpml_io_describe_npz, dgpml_io_describe_rsf;
format_describer dgpml_io_describe_fortran, dgpml_io_describe_xyz;
format_guesser dgpml_io_guess_segy, dgpml_io_guess_su, dgpml_io_guess_rsf;
format_guesser dgpml_io_guess_fortran, dgpml_io_guess_xyz;

#endif
