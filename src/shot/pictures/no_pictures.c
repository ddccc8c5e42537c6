/* What stands for the pictures in a build without libpng. */
#include "shot/pictures/pictures.h"

bool pictures_wanted(const options *opt) {
    (void)opt;
    return false;
}

bool picture_choose_time(const shot *s, double *time) {
    (void)s;
    *time = 0;
    return true;
}

bool picture_gather(const shot *s, dgpml_field field, const double *traces, blob *png) {
    (void)s;
    (void)field;
    (void)traces;
    (void)png;
    return true;
}

bool picture_wave_field(const shot *s, double t, blob *png) {
    (void)s;
    (void)t;
    (void)png;
    return true;
}

bool picture_peak_map(const shot *s, const double *map, blob *png) {
    (void)s;
    (void)map;
    (void)png;
    return true;
}

bool picture_gradient(const shot *s, const char *property_name, const double *map, blob *png) {
    (void)s;
    (void)property_name;
    (void)map;
    (void)png;
    return true;
}
