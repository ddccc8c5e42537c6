/** @file
 * The whole core API of dgpml. */
#ifndef DGPML_DGPML_H
#define DGPML_DGPML_H

#include <dgpml/attenuation.h>
#include <dgpml/basis.h>
#include <dgpml/common.h>
#include <dgpml/coupling.h>
#include <dgpml/elastic.h>
#include <dgpml/gradient.h>
#include <dgpml/material.h>
#include <dgpml/maxwell.h>
#include <dgpml/mesh.h>
#include <dgpml/ops.h>
#include <dgpml/pml.h>
#include <dgpml/recorder.h>
#include <dgpml/restart.h>
#include <dgpml/solver.h>
#include <dgpml/survey.h>
#include <dgpml/version.h>
#include <dgpml/wall.h>
#include <dgpml/wavelet.h>

#endif
