/* A bitmap font with just the characters of the pictures' labels. */
#ifndef SHOT_FONT_H
#define SHOT_FONT_H

#include <stdbool.h>

enum { GLYPH_WIDTH = 5, GLYPH_HEIGHT = 9 };

/* Whether a dot of the character is inked. A character that the font lacks is blank. */
bool font_dot(char character, int column, int row);

#endif
