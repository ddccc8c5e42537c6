#!/bin/sh
# The throughput tables of docs/performance.md. Usage: throughput.sh PATH/TO/dgpml-throughput
set -eu
program=$1

table() {
    printf '\n%s\n' "$1"
    shift
    "$program" "$@"
}

# The meshes of the first tables take about half a megabyte, to stay in the second-level cache.
table "Kernels" kernel=reference kernel=blas kernel=baseline kernel=avx2 kernel=avx512
table "Degrees in 3D" limit=fma degree=2,elements=4x4x6 degree=4 degree=6,elements=2x2x2 \
    degree=7,elements=2x2x1 degree=8,elements=2x2x1 degree=12,elements=2x2x1
table "The same in single precision" limit=fma degree=2,elements=4x4x12,single=1 \
    degree=4,elements=4x4x4,single=1 degree=6,elements=4x2x2,single=1 degree=7,elements=2x2x2,single=1 \
    degree=8,elements=2x2x2,single=1 degree=12,elements=2x2x2,single=1
table "Degrees in 2D" limit=fma dim=2,degree=2,elements=16x20 dim=2,degree=4,elements=16x10 \
    dim=2,degree=8,elements=8x8 dim=2,degree=12,elements=8x4
table "Families, precision, material and layers" degree=4 family=0 family=2 \
    elements=4x4x4,single=1 varying=1 layer=1
table "Sizes" degree=4 elements=8x8x8 elements=16x16x16 elements=32x32x32 \
    elements=32x32x32,single=1 limit=memory
table "Threads" limit=fma limit=fma,threads=2 elements=8x8x8 elements=8x8x8,threads=2 \
    elements=24x24x24 elements=24x24x24,threads=2
# What a plan takes: fitted nodes and the leapfrog, each half of which counts as a stage.
planned=family=3,integrator=6,single=1,degree=8
table "The leapfrog" $planned,dim=2,elements=16x8 $planned,dim=2,elements=16x8,varying=1 \
    $planned,elements=2x2x2 $planned,elements=2x2x2,varying=1 $planned,elements=16x16x16 \
    $planned,elements=16x16x16,varying=1
for mesh in dim=2,elements=32x16 dim=2,elements=32x16,varying=1 elements=8x8x4 elements=8x8x4,varying=1; do
    base=$planned,$mesh
    table "Bent, lossy and solid elements" "$base" "$base,bent=1" "$base,quality=100000" \
        "$base,solid=1" "$base,solid=1,bent=1" "$base,solid=1,quality=100000"
done
table "The leapfrog on threads" limit=fma limit=fma,threads=2 \
    $planned,dim=2,elements=16x8 $planned,dim=2,elements=16x8,threads=2 \
    $planned,dim=2,elements=96x32 $planned,dim=2,elements=96x32,threads=2 \
    $planned,elements=16x16x16 $planned,elements=16x16x16,threads=2
table "Quiet and tiny fields" amplitude=1 amplitude=0 amplitude=1e-305 single=1 \
    single=1,amplitude=1e-37
