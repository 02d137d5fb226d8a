/* raytracer-mpi. Rank 0 is the ordinary program, and the others follow its orders.
 *
 * Each rank adds its share of a pass to a film of its own. Sums can be added in any order, so the
 * films travel only when a checkpoint or the picture is written.
 *
 * Rank 0 alone heeds signals and the time limit, and tells the others when to abandon a pass. */
#include "cli/commands.h"
#include "cli/common/messages.h"
#include "cli/render/session.h"
#include "platform/system.h"
#include "render/checkpoint_resume.h"

#include <mpi.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef enum { ORDER_OPEN, ORDER_RENDER, ORDER_COLLECT, ORDER_END } order_kind;

typedef struct {
    int64_t kind, first, count;
    uint64_t fingerprint;
} order;

typedef struct {
    double rows, seconds; /* of one sample each; older passes count for less */
    double rays;
    double abandoned; /* 1 if it gave up the last pass */
} pace;

enum { PACE_NUMBERS = sizeof(pace) / sizeof(double), HALT_TAG = 1 };
static const double LISTEN_SECONDS = 0.01;

static int rank, ranks;
static pace *paces;
static bool opened, show_shares;
static bool is_uncollected; /* other ranks hold samples that rank 0's film lacks */
static film draft;          /* takes the film's place once every rank has finished the pass */

/* A stop is final, so rank 0 sends each rank one empty message in all, at the end if not before. */
static atomic_bool is_halted;
static atomic_flag is_talking = ATOMIC_FLAG_INIT; /* MPI serves one thread at a time */
static bool threads_may_talk;
static double listened_at;
static MPI_Request *halts; /* by rank */

/* It must not wait, as a rank takes the message only after its last order. */
static void send_halt(void)
{
    for (int i = 1; i < ranks && !is_halted; i++)
        MPI_Isend(NULL, 0, MPI_BYTE, i, HALT_TAG, MPI_COMM_WORLD, &halts[i]);
    is_halted = true;
}

static void listen_for_halt(void)
{
    int has_come = 0;
    if (seconds_now() - listened_at < LISTEN_SECONDS)
        return;
    MPI_Iprobe(0, HALT_TAG, MPI_COMM_WORLD, &has_come, MPI_STATUS_IGNORE);
    listened_at = seconds_now();
    if (has_come)
        is_halted = true;
}

/* For the rendering threads. `context` is the stop_request of rank 0's own job. */
static bool must_halt(void *context)
{
    bool is_wanted = is_stop_requested(*(const stop_request *)context);
    if ((is_wanted || rank > 0) && threads_may_talk && !atomic_flag_test_and_set(&is_talking)) {
        if (rank > 0)
            listen_for_halt();
        else
            send_halt();
        atomic_flag_clear(&is_talking);
    }
    return is_wanted || is_halted;
}

static order exchange(order sent)
{
    MPI_Bcast(&sent, 4, MPI_INT64_T, 0, MPI_COMM_WORLD);
    return sent;
}

/* The rows of work before that rank's, shared out by each rank's measured speed. */
static int64_t share_start(int of_rank, int64_t total)
{
    double before = 0, all = 0;
    for (int i = 0; i < ranks; i++) {
        double speed = (paces[i].rows + 1e-3) / (paces[i].seconds + 1e-6);
        before += i < of_rank ? speed : 0;
        all += speed;
    }
    return of_rank == ranks ? total : (int64_t)((double)total * before / all);
}

/* Row by row, as a huge film takes seconds. */
static void copy_to_draft(render_job *job, const film *f)
{
    size_t width = (size_t)f->area.width;
    for (size_t at = 0; f->sums && at < film_pixels(f) && !job->is_abandoned; at += width) {
        memcpy(draft.sums + at, f->sums + at, width * sizeof *f->sums);
        job->is_abandoned = is_stop_requested(job->stop);
    }
}

/* Rank 0 may be done long before another, and must heed a stop while it waits. */
static void gather_paces(const pace *mine, stop_request stop)
{
    MPI_Request gathering;
    MPI_Iallgather(mine, PACE_NUMBERS, MPI_DOUBLE, paces, PACE_NUMBERS, MPI_DOUBLE, MPI_COMM_WORLD,
                   &gathering);
    for (int is_done = 0; !is_done && rank == 0;) {
        if (is_stop_requested(stop))
            send_halt();
        MPI_Test(&gathering, &is_done, MPI_STATUS_IGNORE);
    }
    MPI_Wait(&gathering, MPI_STATUS_IGNORE);
}

/* A pass is `count` samples of every row. A share is some whole samples, and rows of two more. */
static bool render_share(render_job *job, film *f, int first, int count, error *why)
{
    int64_t height = f->area.height, at = share_start(rank, count * height),
            end = share_start(rank + 1, count * height);
    pace mine = {paces[rank].rows / 2 + (double)(end - at), paces[rank].seconds / 2 - seconds_now(),
                 .rays = paces[rank].rays};
    render_job share = *job;
    share.stop = (stop_request){must_halt, &job->stop};
    bool fine =
        (draft.sums || film_create(&draft, f->area, why)) && film_copy_excess(&draft, f, why);
    if (fine)
        copy_to_draft(&share, f);
    while (fine && !share.is_abandoned && height > 0 && at < end) {
        int64_t row = at % height, rows = end - at < height - row ? end - at : height - row;
        int64_t samples = rows == height ? (end - at) / height : 1;
        rect band = {f->area.x, f->area.y + (int)row, f->area.width, (int)rows};
        fine = render_samples(&share, &draft, band, first + (int)(at / height), (int)samples, why);
        at += rows * samples;
    }
    mine.seconds += seconds_now();
    mine.rays += (double)(share.rays - job->rays);
    mine.abandoned = share.is_abandoned || !fine;
    if (fine || rank == 0) /* another rank that fails ends the whole run */
        gather_paces(&mine, job->stop);
    job->rays = 0;
    for (int i = 0; i < ranks; i++) {
        job->rays += (uint64_t)paces[i].rays;
        job->is_abandoned |= paces[i].abandoned > 0;
    }
    if (fine && !job->is_abandoned) {
        film_swap_sums(f, &draft);
        is_uncollected = true;
    }
    return fine;
}

static void add_up_plane(pixel_sum *sums, size_t pixels)
{
    MPI_Reduce(rank ? (void *)sums : MPI_IN_PLACE, rank ? NULL : sums, (int)(3 * pixels),
               MPI_INT64_T, MPI_SUM, 0, MPI_COMM_WORLD);
    if (rank)
        memset(sums, 0, pixels * sizeof *sums);
}

/* Whether that holds on any rank. All of them must ask. */
static bool on_any_rank(int holds)
{
    MPI_Allreduce(MPI_IN_PLACE, &holds, 1, MPI_INT, MPI_LOR, MPI_COMM_WORLD);
    return holds;
}

static void add_up_films(film *f)
{
    size_t pixels = film_pixels(f);
    add_up_plane(f->sums, pixels);
    if (!on_any_rank(f->excess != NULL))
        return;
    if (!film_make_excess(f)) { /* the others wait for this rank, so it cannot end in order */
        note("rank %d has not enough memory for such bright light", rank);
        MPI_Abort(MPI_COMM_WORLD, EXIT_ERROR);
    }
    for (size_t digit = 0; digit < EXCESS_DIGITS; digit++)
        add_up_plane(f->excess + digit * pixels, pixels);
}

static uint64_t job_fingerprint(const render_job *job)
{
    error why;
    checkpoint_label label;
    require(checkpoint_label_of(job, &label, &why), &why);
    return label.fingerprint;
}

static bool lead_pass(render_job *job, film *f, int first, int count, error *why)
{
    if (!opened)
        exchange((order){ORDER_OPEN, .fingerprint = job_fingerprint(job)});
    opened = true;
    exchange((order){ORDER_RENDER, first, .count = count});
    return render_share(job, f, first, count, why);
}

static void lead_collection(film *f)
{
    if (is_uncollected) {
        exchange((order){.kind = ORDER_COLLECT});
        add_up_films(f);
    }
    is_uncollected = false;
}

static void lead_ending(void)
{
    for (int i = 0; show_shares && opened && i < ranks; i++)
        note("rank %d traced %.0f rays", i, paces[i].rays);
    exchange((order){.kind = ORDER_END});
    send_halt();
    for (int i = 1; i < ranks; i++)
        MPI_Wait(&halts[i], MPI_STATUS_IGNORE);
    MPI_Finalize();
}

static void abandon_run(void)
{
    MPI_Abort(MPI_COMM_WORLD, EXIT_ERROR);
}

/* Ranks that are not bound to cores of their own share the machine's. */
static int default_threads(void)
{
    MPI_Comm machine;
    int mine = usable_cores(), claimed, cores = (int)sysconf(_SC_NPROCESSORS_ONLN);
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Allreduce(&mine, &claimed, 1, MPI_INT, MPI_SUM, machine);
    MPI_Comm_free(&machine);
    int share = claimed > cores ? mine * cores / claimed : mine;
    return share < 1 ? 1 : share;
}

/* It reads its arguments only once rank 0 has, so that a mistake is reported once. */
static void follow(char **arguments, int threads)
{
    signal(SIGINT, SIG_IGN); /* rank 0 needs this film for its last checkpoint */
    signal(SIGTERM, SIG_IGN);
    set_terminal_handler(SIG_IGN);
    at_program_end(abandon_run);
    session s = {0};
    error why;
    for (order next; (next = exchange((order){0})).kind != ORDER_END;) {
        if (next.kind == ORDER_OPEN) {
            request asked = request_parse(arguments, threads);
            require(session_open(&s, &asked, &why), &why);
            if (job_fingerprint(&s.job) != next.fingerprint)
                fail("rank %d has a different scene from rank 0; are their files the same?", rank);
        } else if (next.kind == ORDER_RENDER) {
            require(render_share(&s.job, &s.film, (int)next.first, (int)next.count, &why), &why);
        } else if (s.film.sums) {
            add_up_films(&s.film);
        }
    }
    MPI_Recv(NULL, 0, MPI_BYTE, 0, HALT_TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    film_free(&draft);
    session_close(&s);
    MPI_Finalize();
}

int main(int argc, char **argv)
{
    int thread_support;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &thread_support);
    threads_may_talk = thread_support >= MPI_THREAD_SERIALIZED;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    system_start(argv);
    int threads = default_threads();
    paces = calloc((size_t)ranks, sizeof *paces);
    halts = calloc((size_t)ranks, sizeof(MPI_Request));
    if (!paces || !halts) {
        abandon_run();
        return EXIT_ERROR;
    }
    if (rank > 0) {
        follow(argv + 1, threads);
        return 0;
    }
    at_program_end(lead_ending);
    request asked = request_parse(argv + 1, threads);
    if (asked.all || asked.frames || asked.watch || strcmp(asked.scene, "-") == 0)
        fail("raytracer-mpi renders one picture, without --all, --frames, --watch or standard "
             "input");
    if (!asked.output && !asked.version && !asked.list)
        fail("raytracer-mpi needs -o FILE");
    asked.cluster = &(const cluster){lead_pass, lead_collection};
    show_shares = asked.stats;
    end_program(run_request(&asked));
}
