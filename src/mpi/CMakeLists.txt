# Once installed, it leaves MPI to the host, whose language and compiler wrapper we cannot know.
dgpml_add_companion(mpi DESCRIPTION "dgpml across the ranks of MPI"
                    SOURCES create.c transport.c PUBLIC $<BUILD_INTERFACE:MPI::MPI_C>)

if(TARGET dgpml::fortran)
  dgpml_add_fortran_module(dgpml_mpi fortran_mpi "dgpml::fortran;dgpml::mpi")
endif()
