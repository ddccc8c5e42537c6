#!/bin/sh
# The measurements of docs/parallel.md. Usage: ranks.sh PATH/TO/dgpml-ranks
set -eu

for elements in 12 24 48; do
    mpirun -n 2 --oversubscribe --bind-to none "$1" "$elements" speed
done
for ranks in 1 2 4 8; do
    mpirun -n "$ranks" --oversubscribe --bind-to none "$1" 48
done
