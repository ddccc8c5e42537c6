list(APPEND sources survey/array.c survey/geometry.c survey/horizons.c survey/inputs.c
                    survey/initial_pressure.c survey/layout_check.c survey/lists.c survey/loss.c
                    survey/model.c survey/surface.c survey/warnings.c)
