list(APPEND sources survey/geometry.c survey/inputs.c survey/layout_check.c survey/lists.c
                    survey/model.c survey/warnings.c)
