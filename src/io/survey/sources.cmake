list(APPEND sources survey/array.c survey/geometry.c survey/inputs.c survey/layout_check.c
                    survey/lists.c survey/loss.c survey/model.c survey/warnings.c)
