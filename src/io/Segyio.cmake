# Sets `result` to whether there is a libsegyio with the interface of 1.8 and 1.9. It has no version
# to ask for, so a program that makes our calls is built.
function(dgpml_find_segyio result)
  set(${result} OFF PARENT_SCOPE)
  find_path(DGPML_SEGYIO_INCLUDE_DIR segyio/segy.h)
  find_library(DGPML_SEGYIO_LIBRARY segyio)
  if(NOT DGPML_SEGYIO_INCLUDE_DIR OR NOT DGPML_SEGYIO_LIBRARY)
    return()
  endif()

  include(CheckCSourceCompiles)
  set(CMAKE_REQUIRED_INCLUDES ${DGPML_SEGYIO_INCLUDE_DIR})
  set(CMAKE_REQUIRED_LIBRARIES ${DGPML_SEGYIO_LIBRARY} m)
  set(CMAKE_REQUIRED_QUIET ON)
  unset(DGPML_SEGYIO_FITS CACHE) # The library may have been replaced since the last run.
  check_c_source_compiles([[
    #include <segyio/segy.h>
    int main(void) {
        static char bytes[SEGY_TEXT_HEADER_SIZE + 1];
        int32_t value = 0;
        segy_file *file = segy_open("", "rb");
        return segy_set_format(file, SEGY_IEEE_FLOAT_4_BYTE | SEGY_LSB) ||
               segy_read_ext_textheader(file, 0, bytes) || segy_traceheader(file, 0, bytes, 0, 0) ||
               segy_get_field(bytes, SEGY_TR_INLINE, &value) ||
               segy_set_field(bytes, SEGY_TR_INLINE, value) ||
               segy_set_bfield(bytes, SEGY_BIN_FORMAT, value) ||
               segy_from_native(SEGY_IEEE_FLOAT_4_BYTE, 1, bytes) || segy_close(file);
    }]] DGPML_SEGYIO_FITS)
  if(DGPML_SEGYIO_FITS)
    set(${result} ON PARENT_SCOPE)
  else()
    message(STATUS "dgpml: ${DGPML_SEGYIO_LIBRARY} is passed over: it does not link with the "
                   "interface of segyio 1.8 and 1.9, which 2.0 has changed")
  endif()
endfunction()
