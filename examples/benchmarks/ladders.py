"""The settings of each solver's runs, from cheap to accurate. race.py can try others."""

STOCK = "corrected=False,order=12"
# These spacings put the sea floor halfway between grid points, where averaging is at its best.
H = {n: f"h={1 / (n + 0.5):.9f}" for n in (11, 15, 24, 34, 49, 99, 149)}

LADDERS = {
    "A": {
        "dgpml": [
            "degree=5,size=0.49,tolerance=1e-2,exponent=1,order=4",
            "degree=6,size=0.49,tolerance=1e-3,exponent=2,order=4",
            "degree=7,size=0.44,tolerance=1e-4,exponent=3",
            "degree=8,size=0.355,tolerance=1e-5,exponent=3,layer=2",
        ],
        "devito": [
            f"h=0.1,layer=45,strength=8,courant=0.25,{STOCK}",
            f"h=0.088,layer=68,strength=3,courant=0.17,{STOCK}",
        ],
        "deepwave": [
            "h=0.09,layer=4,shift=0.3",
            "h=0.07,layer=6,shift=0.3",
            "h=0.055,layer=8,shift=0.3",
        ],
    },
    "B2": {
        "dgpml": [
            "degree=7,size=0.4,tolerance=1e-3",
            "degree=7,size=0.33,tolerance=1e-4",
            "degree=9,size=0.33,tolerance=1e-4",
            "degree=10,size=0.33,tolerance=1e-5",
            "degree=10,size=0.33,tolerance=1e-8,layer=2",
        ],
        "devito": [
            f"{H[24]},layer=50,strength=6,courant=0.63",
            f"{H[49]},layer=150,strength=8,courant=0.63",
            f"{H[99]},layer=400,strength=5,courant=0.63",
        ],
        "deepwave": [
            f"{H[24]},layer=8,courant=0.63",
            f"{H[49]},layer=10,courant=0.63",
            f"{H[99]},layer=50,courant=0.63",
            f"{H[149]},layer=75,courant=0.63",
        ],
    },
    "B3": {
        "dgpml": [
            "degree=6,size=0.5,tolerance=3e-3",
            "degree=7,size=0.5,tolerance=1e-3",
            "degree=8,size=0.5,tolerance=1e-4,exponent=1",
            "degree=8,size=0.33,tolerance=1e-8,exponent=2,layer=2",
        ],
        "devito": [
            f"{H[11]},layer=25,strength=5,courant=0.63",
            f"{H[15]},layer=50,strength=5,courant=0.63",
        ],
        "deepwave": [
            f"{H[15]},layer=6,courant=0.63",
            f"{H[24]},layer=8,courant=0.63",
            f"{H[34]},layer=14,courant=0.63",
        ],
    },
    "C": {
        "dgpml": [f"degree=8,size={size},tolerance=1e-5,order=4" for size in (400, 300, 240, 160)],
        "devito": [f"h={h},layer={round(3300 / h)},strength=1.5" for h in (30, 21.3, 15, 10)],
        "deepwave": [f"h={h},layer={round(300 / h)}" for h in (29, 21.3, 15, 10)],
    },
}

# Where there is no exact solution, each solver is measured against its own fine run.
CONVERGED = {
    "C": {
        "dgpml": "degree=8,size=90,tolerance=1e-7,order=4,layer=2",
        "devito": "h=6,layer=700,strength=1",
        "deepwave": "h=5,layer=60",
    }
}
