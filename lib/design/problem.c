#include "design/problem.h"

#include <stdlib.h>

static bool read_candidates(MrpProblem *problem, const MrpStream *stream, MrpKind kind,
                            MrpCandidateDetail detail, MrpDiag *diag)
{
    MrpCircuits *candidates = kind == MRP_PATH ? &problem->paths : &problem->cycles;
    MRP_EACH_RECORD (record, stream, kind) {
        MrpCircuit circuit;
        if (!mrp_circuit_read_route(&circuit, record, &problem->network, &problem->arena, diag))
            return mrp_bad_input(diag, record->where, "%s", diag->message);
        if (detail == MRP_PLACED_CANDIDATES &&
            !mrp_circuit_read_fields(&circuit, record, &problem->model, &problem->arena, diag))
            return false;
        MRP_PUSH(candidates, circuit);
    }
    return true;
}

static int compare_pair(const MrpRoute *route, int source, int destination)
{
    int order = MRP_COMPARE(mrp_route_source(route), source);
    return order ? order : MRP_COMPARE(mrp_route_destination(route), destination);
}

static int by_pair_then_place(const void *a, const void *b)
{
    const MrpCircuit *p = *(const MrpCircuit *const *)a;
    const MrpCircuit *q = *(const MrpCircuit *const *)b;
    int order = compare_pair(p->route, mrp_route_source(q->route), mrp_route_destination(q->route));
    return order ? order : MRP_COMPARE(p, q);
}

static void group_by_pair(MrpCircuits *paths)
{
    MrpCircuit *given = mrp_copy(paths->at, (size_t)paths->count, sizeof *given);
    const MrpCircuit **order = MRP_NEW(const MrpCircuit *, paths->count);
    for (int i = 0; i < paths->count; i++)
        order[i] = &given[i];
    mrp_sort(order, paths->count, sizeof(const MrpCircuit *), by_pair_then_place);
    for (int i = 0; i < paths->count; i++)
        paths->at[i] = *order[i];
    free(order);
    free(given);
}

bool mrp_problem_read(MrpProblem *problem, MrpStream *stream, MrpCandidateDetail detail,
                      MrpDiag *diag)
{
    *problem = (MrpProblem){0};
    if (!mrp_network_read(&problem->network, stream, diag) ||
        !mrp_model_read(&problem->model, stream, diag) ||
        !mrp_model_attach(&problem->model, &problem->network, diag) ||
        !mrp_demands_read(&problem->demands, &problem->network, stream, diag) ||
        !mrp_limits_read(&problem->limits, &problem->network, stream, &problem->arena, diag))
        return false;
    mrp_warn_of_misplaced_keys(stream, diag);
    problem->lost_cycles = mrp_stream_result(stream, "dropped_cycles") != NULL;
    if (detail == MRP_NO_CANDIDATES)
        return true;
    if (!read_candidates(problem, stream, MRP_PATH, detail, diag) ||
        !read_candidates(problem, stream, MRP_CYCLE, detail, diag))
        return false;
    group_by_pair(&problem->paths);
    return true;
}

void mrp_problem_free(MrpProblem *problem)
{
    mrp_network_free(&problem->network);
    mrp_model_free(&problem->model);
    free(problem->demands.at);
    free(problem->paths.at);
    free(problem->cycles.at);
    mrp_arena_free(&problem->arena);
    *problem = (MrpProblem){0};
}

int mrp_problem_paths(const MrpProblem *problem, int source, int destination, int *first)
{
    const MrpCircuits *paths = &problem->paths;
    int low = 0;
    for (int high = paths->count; low < high;) {
        int middle = low + (high - low) / 2;
        if (compare_pair(paths->at[middle].route, source, destination) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    int end = low;
    while (end < paths->count && compare_pair(paths->at[end].route, source, destination) == 0)
        end++;
    *first = low;
    return end - low;
}
