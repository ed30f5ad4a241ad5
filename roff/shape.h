/* The geometry of the `\D` escape. Private to roff/. */
#ifndef QUIRE_ROFF_SHAPE_H
#define QUIRE_ROFF_SHAPE_H

#include "base/arena.h"
#include "base/figure.h"

/* Each adds to a shape that has only its start. Steps count from the point before. */

void shape_add_lines(struct arena *arena, struct figure_shape *shape,
                     const struct figure_point *steps, size_t count);
void shape_add_spline(struct arena *arena, struct figure_shape *shape,
                      const struct figure_point *steps, size_t count);

/* The start is the leftmost point. */
void shape_add_ellipse(struct arena *arena, struct figure_shape *shape,
                       struct figure_point diameters);

/* Counterclockwise. The first step leads to the centre, and the second from there to the end. */
void shape_add_arc(struct arena *arena, struct figure_shape *shape,
                   const struct figure_point steps[2]);

/* Enlarges the figure's box to hold the shape, or a point. */
void figure_enclose_shape(struct figure *figure, const struct figure_shape *shape);
void figure_enclose(struct figure *figure, struct figure_point point, double margin);

static inline struct figure_point point_add(struct figure_point left, struct figure_point right)
{
    return (struct figure_point){left.x + right.x, left.y + right.y};
}

#endif
