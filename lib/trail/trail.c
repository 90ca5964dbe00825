#include "trail/trail.h"

#include <stdlib.h>
#include <string.h>

MrpTrail *mrp_trail_new(const MrpRouteTable *table)
{
    int node_count = table->problem->network.node_count;
    MrpTrail *trail = MRP_NEW(MrpTrail, 1);
    trail->hop_at = MRP_NEW(int, node_count);
    trail->nodes = MRP_NEW(MrpBits, table->node_words);
    for (int n = 0; n < node_count; n++)
        trail->hop_at[n] = -1;
    return trail;
}

void mrp_trail_free(MrpTrail *trail)
{
    void *arrays[] = {trail->hop_at,   trail->clients.at,  trail->regen.at, trail->node.at,
                      trail->fibre.at, trail->position.at, trail->span.at,  trail->site.at,
                      trail->km.at,    trail->energy.at,   trail->busy.at,  trail->nodes};
    for (int i = 0; i < MRP_COUNT(arrays); i++)
        free(arrays[i]);
    free(trail);
}

void mrp_trail_clear(MrpTrail *trail)
{
    for (int h = 0; trail->route.hop_count > 0 && h <= trail->route.hop_count; h++)
        trail->hop_at[trail->node.at[h]] = -1;
    trail->route = (MrpRoute){0};
    trail->held = NULL;
    trail->handicap = 0;
    trail->clients.count = 0;
}

static void make_room(MrpTrail *trail, int hop_count, int span_count)
{
    MRP_RESERVE(&trail->node, hop_count + 1);
    MRP_RESERVE(&trail->fibre, hop_count);
    MRP_RESERVE(&trail->position, hop_count + 1);
    MRP_RESERVE(&trail->km, hop_count + 1);
    MRP_RESERVE(&trail->span, span_count);
    MRP_RESERVE(&trail->site, span_count + 1);
    MRP_RESERVE(&trail->regen, span_count + 1);
    trail->route.node = trail->node.at;
    trail->route.fibre = trail->fibre.at;
    trail->route.position = trail->position.at;
    trail->route.span = trail->span.at;
    trail->route.site = trail->site.at;
}

void mrp_trail_append(MrpTrail *trail, const MrpNetwork *network, const MrpRoute *route,
                      const MrpRegen *regen, int first, int hop_count)
{
    if (hop_count == 0)
        return;
    int h = trail->route.hop_count;
    int p = trail->route.span_count;
    double km = trail->route.km;
    make_room(trail, h + hop_count, p + route->span_count);
    int hop = first;
    for (int step = 0; step < hop_count; step++, hop++, h++) {
        hop = hop < route->hop_count ? hop : 0;
        trail->node.at[h] = route->node[hop];
        trail->hop_at[route->node[hop]] = h;
        trail->fibre.at[h] = route->fibre[hop];
        trail->position.at[h] = p;
        trail->km.at[h] = km;
        km += mrp_fibre_km(network, route->fibre[hop]);
        for (int q = route->position[hop]; q < route->position[hop + 1]; q++, p++) {
            trail->span.at[p] = route->span[q];
            trail->site.at[p] = route->site[q];
            trail->regen.at[p] = regen ? regen[q] : MRP_NO_REGEN;
        }
    }
    trail->node.at[h] = trail->site.at[p] = route->node[hop];
    trail->position.at[h] = p;
    trail->km.at[h] = trail->route.km = km;
    trail->regen.at[p] = MRP_NO_REGEN;
    trail->route.hop_count = h;
    trail->route.span_count = p;
    trail->route.closed = route->node[hop] == trail->node.at[0];
    if (!trail->route.closed)
        trail->hop_at[route->node[hop]] = h;
}

bool mrp_trail_add_client(MrpTrail *trail, MrpClient client)
{
    int source = mrp_route_source(client.option->route);
    client.entry = trail->hop_at[source];
    client.hop_count = mrp_trail_hops(trail, source, mrp_route_destination(client.option->route));
    if (client.hop_count == 0 && trail->route.hop_count > 0)
        return false;
    MRP_PUSH(&trail->clients, client);
    return true;
}

void mrp_trail_copy_clients(MrpTrail *trail, const MrpTrail *other)
{
    for (int c = 0; c < other->clients.count; c++)
        mrp_trail_add_client(trail, other->clients.at[c]);
}

static void mark_busy(MrpTrail *trail, const MrpRouteTable *table)
{
    int words = table->failure_words;
    int count = trail->route.hop_count * words;
    MRP_RESERVE(&trail->busy, count);
    for (int w = 0; w < count; w++)
        trail->busy.at[w] = trail->held ? trail->held->taken[w] : 0;
    for (int h = 0; h < trail->route.hop_count; h++) {
        const MrpLink *link = &table->problem->network.links[mrp_fibre_link(trail->fibre.at[h])];
        for (int i = 0; i < link->failure_count; i++)
            mrp_bits_add(&trail->busy.at[h * words], link->failure[i]);
    }
    for (int c = 0; c < trail->clients.count; c++) {
        const MrpClient *client = &trail->clients.at[c];
        for (int step = 0; step < client->hop_count; step++) {
            MrpBits *busy = &trail->busy.at[mrp_trail_wrap(trail, client->entry + step) * words];
            for (int w = 0; w < words; w++)
                busy[w] |= client->option->risks[w];
        }
    }
}

void mrp_trail_index(MrpTrail *trail, const MrpRouteTable *table)
{
    const MrpRoute *route = &trail->route;
    memset(trail->nodes, 0, (size_t)table->node_words * sizeof *trail->nodes);
    MRP_RESERVE(&trail->energy, route->hop_count + 1);
    double energy = trail->energy.at[0] = 0;
    for (int h = 0; h < route->hop_count; h++) {
        for (int p = route->position[h]; p < route->position[h + 1]; p++)
            energy += table->problem->model.energy[trail->regen.at[p]];
        trail->energy.at[h + 1] = energy;
        mrp_bits_add(trail->nodes, route->node[h]);
    }
    if (route->hop_count > 0)
        mrp_bits_add(trail->nodes, mrp_route_destination(route));
    mark_busy(trail, table);
}

void mrp_trail_assign(MrpTrail *trail, const MrpTrail *other, const MrpNetwork *network)
{
    mrp_trail_clear(trail);
    mrp_trail_append(trail, network, &other->route, other->regen.at, 0, other->route.hop_count);
    trail->held = other->held;
    mrp_trail_copy_clients(trail, other);
}

static bool is_spare(const MrpTrail *trail, const MrpRouteTable *table, const MrpClient *client,
                     int hop)
{
    int words = table->failure_words;
    const MrpLink *link = &table->problem->network.links[mrp_fibre_link(trail->fibre.at[hop])];
    for (int i = 0; i < link->failure_count; i++)
        if (mrp_bits_has(client->option->risks, link->failure[i]))
            return false;
    return !trail->held ||
           !mrp_bits_overlap(client->option->risks, &trail->held->taken[hop * words], words);
}

/* The client is the trail's last. */
static bool serves(const MrpTrail *trail, const MrpRouteTable *table, const MrpClient *client)
{
    for (int step = 0; step < client->hop_count; step++)
        if (!is_spare(trail, table, client, mrp_trail_wrap(trail, client->entry + step)))
            return false;
    for (const MrpClient *other = trail->clients.at; other < client; other++)
        if ((mrp_client_uses(trail, client, other->entry) ||
             mrp_client_uses(trail, other, client->entry)) &&
            mrp_bits_overlap(client->option->risks, other->option->risks, table->failure_words))
            return false;
    return mrp_arc_sum(trail, trail->km.at, client->entry, client->hop_count) <=
               mrp_furthest_km(&table->problem->limits, client->option->km) &&
           (!trail->held ||
            mrp_arc_passes(trail, &table->problem->model, trail->position.at[client->entry],
                           mrp_arc_spans(trail, client->entry, client->hop_count)));
}

bool mrp_trail_admit(MrpTrail *trail, const MrpRouteTable *table, MrpClient client)
{
    if (!mrp_trail_add_client(trail, client))
        return false;
    bool admitted = serves(trail, table, &trail->clients.at[trail->clients.count - 1]);
    trail->clients.count -= !admitted;
    return admitted;
}

int mrp_client_count(const MrpTrails *trails)
{
    int count = 0;
    for (int t = 0; t < trails->count; t++)
        count += trails->at[t]->clients.count;
    return count;
}

void mrp_arc_blocked(const MrpTrail *trail, int entry, int hop_count, int words, MrpBits *blocked)
{
    for (int w = 0; w < words; w++) {
        MrpBits word = 0;
        for (int step = 0; step < hop_count; step++)
            word |= trail->busy.at[mrp_trail_wrap(trail, entry + step) * words + w];
        blocked[w] = word;
    }
}
