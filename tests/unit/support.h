/* What the unit tests share: cmocka, and a stream read from a string. */
#ifndef MRP_TESTS_SUPPORT_H
#define MRP_TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "design/design.h"

typedef struct {
    MrpStream stream;
    MrpProblem problem;
    MrpDesign design;
    MrpDiag diag;
} Fixture;

/* Reads a stream, its problem and its design. The test fails if that does. */
void fixture_read(Fixture *fixture, const char *text);
void fixture_free(Fixture *fixture);

/* The route along a list of nodes, such as "A,B,C". The fixture owns it. */
const MrpRoute *fixture_route(Fixture *fixture, const char *nodes, bool closed);

/* cmocka's own compares floats, which is too coarse. */
#define assert_near(value, expected, tolerance)                                                    \
    check_near(value, expected, tolerance, __FILE__, __LINE__)
void check_near(double value, double expected, double tolerance, const char *file, int line);

#endif
