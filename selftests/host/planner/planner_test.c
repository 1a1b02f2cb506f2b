// SPDX-License-Identifier: GPL-2.0
/* The planner is right under every switch, fair under a flood, and as cheap as can be. */
#include <math.h>

#include "kselftest_harness.h"

#include "kinds.h"
#include "property.h"
#include "search.h"

#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT	900

#define SEEDS_A_MODEL		60
/* One whose clear is known to move the cursor home, and one whose clear is not. */
#define HOMING			"mos-al202a"
#define NOT_HOMING		"mou-al202"

static const char *const both_models[] = { HOMING, NOT_HOMING };
static const struct mo_size usual_sizes[] = {
	{ 16, 2 }, { 20, 2 }, { 40, 2 }, { 16, 4 }, { 20, 4 }, { 40, 4 }
};

static struct workload workload;
static struct sim sim;

#define ASSERT_SHOWN()	ASSERT_STREQ("right", sim_fault(&sim) ?: "right")

/* SEEDS=N in the environment makes it N for each model. */
TEST(glass_always_ends_as_wanted)
{
	unsigned int seeds = getenv("SEEDS") ? atoi(getenv("SEEDS")) : SEEDS_A_MODEL, seed = 0;
	u64 scrolls = 0, clears = 0;

	for (const struct moemu_model *model = moemu_models; model->name; model++) {
		for (unsigned int i = 0; i < seeds; i++) {
			const char *fault = property_run(&sim, model->name, ++seed);

			ASSERT_EQ(NULL, fault)
				TH_LOG("%s with seed %u: %s", model->name, seed, fault);
			scrolls += sim.dev.count[MOEMU_SCROLLS];
			clears += sim.dev.count[MOEMU_CLEARS];
		}
	}
	EXPECT_GT(scrolls, seed);
	EXPECT_GT(clears, seed);
}

/* Under the command lock, each move may take a whole sweep. */
TEST(longest_step_fits_a_packet)
{
	sim_init(&sim, NOT_HOMING, (struct mo_size){ MOLCD_MAX_COLS, MOLCD_MAX_ROWS });
	sim.frame.underline = true;
	sim.frame.cursor = 10;
	sim_offer(&sim);
	sim_finish(&sim);
	sim_lock(&sim, MOLCD_LOCK_COMMANDS);

	sim.frame.codes[8] = 'x';
	sim.frame.cursor = 7;
	sim_offer(&sim);
	EXPECT_GT(sim_finish(&sim), MO_PACKET_SIZE);
	ASSERT_SHOWN();
}

TEST(cell_leaves_a_slot_before_that_changes_shape)
{
	sim_init(&sim, NOT_HOMING, (struct mo_size){ 4, 2 });
	sim.frame.glyphs.slots = BIT(1) | BIT(2);
	sim.frame.glyphs.bitmaps[1] = 0x11;
	sim.frame.glyphs.bitmaps[2] = 0x12;
	sim_show(&sim, "\1\2ab\1cd\2");
	sim.frame.glyphs.bitmaps[1] = 0x13;
	sim.frame.glyphs.bitmaps[2] = 0x14;
	sim_show(&sim, "\2\1\1bxcd\1");
	ASSERT_SHOWN();
	EXPECT_EQ(0, sim.dev.count[MOEMU_VISIBLE_REDEFS]);
}

TEST(text_that_stays_is_never_wiped)
{
	sim_init(&sim, HOMING, (struct mo_size){ 16, 3 });
	sim_show(&sim, "Head            first line......second line.....");
	sim.dev.count[MOEMU_CLEARS] = 0;

	/* A scroll would be cheaper here, and then a clear. */
	sim_show(&sim, "Head            second line.....third           ");
	sim_show(&sim, "Head                                            ");
	ASSERT_SHOWN();
	EXPECT_EQ(0, sim.dev.count[MOEMU_CLEARS] + sim.dev.count[MOEMU_SCROLLS]);
}

static void spell(char *cells, unsigned int screen)
{
	for (unsigned int i = 0; i < SEARCH_MAX_CELLS; i++)
		cells[i] = screen & BIT(i) ? 'x' : ' ';
}

/* Puts the planner in @state, and returns the bytes of its plan for @screen. */
static unsigned int plan_bytes(struct search_state state, unsigned int screen)
{
	struct mo_glass *glass = &sim.planner.glass;
	char cells[SEARCH_MAX_CELLS];
	unsigned int bytes = 0;

	spell(cells, state.screen);
	for (unsigned int i = 0; i < SEARCH_MAX_CELLS; i++)
		glass->codes[i] = cells[i];
	glass->cursor = state.cursor == SEARCH_LOST ? MO_CURSOR_LOST : (int)state.cursor;
	glass->wrapped = false;
	glass->scroll = state.scroll_on ? MO_MODE_ON : MO_MODE_OFF;

	spell((char *)sim.frame.codes, screen);
	sim_offer(&sim);
	mo_planner_offer(&sim.planner, &sim.frame);
	while (sim.planner.shown != sim.frame.serial) {
		struct mo_packet packet = { };

		mo_planner_step(&sim.planner, &sim.step, &packet);
		bytes += packet.len;
	}
	return bytes;
}

struct excess {
	unsigned int plans, dearer, cheaper, bytes, least;
};

/* From every place of the cursor on a random screen, to every screen. */
static void compare_with_search(const char *model, struct mo_size size, bool scrolls,
				struct excess *excess)
{
	static u8 bytes[2][SEARCH_SCREENS];
	struct search_rules rules = { size.cols, size.rows, .scrolls = scrolls };

	sim_init(&sim, model, size);
	sim_finish(&sim);
	/* The setting lock keeps the planner from scrolling. */
	if (!scrolls && mo_model_has(sim.identity.model, MO_CMD_SCROLL_ON))
		sim.step.lock = MOLCD_LOCK_SETTINGS;
	rules.clear_homes = sim.identity.model->family->quirks & MO_CLEAR_HOMES;

	for (unsigned int cursor = 0; cursor <= SEARCH_LOST; cursor++) {
		struct search_state state = { roll(SEARCH_SCREENS), cursor, scrolls && roll(2) };
		/* The planner does without a byte that, from here, saves a home after a clear. */
		bool spare_byte = cursor == SEARCH_MAX_CELLS - 1 && !rules.clear_homes;

		for (int clears = 0; clears < 2; clears++) {
			rules.clears = clears;
			search_all(&rules, state, bytes[clears]);
		}
		for (unsigned int screen = 0; screen < SEARCH_SCREENS; screen++) {
			/* A clear may take away three characters that then come back. */
			bool may_clear = __builtin_popcount(screen & state.screen) <= 3;
			unsigned int least = bytes[may_clear][screen];
			unsigned int planned = plan_bytes(state, screen);

			excess->plans++;
			excess->dearer += planned > least + spare_byte;
			excess->cheaper += planned < least;
			excess->bytes += planned;
			excess->least += least;
		}
	}
}

static const struct mo_size small_sizes[] = { { 12, 1 }, { 6, 2 }, { 4, 3 }, { 3, 4 } };

TEST(without_scrolling_no_plan_is_cheaper)
{
	static const char *const models[] = { "adafruit-backpack", "mou-al202" };
	struct excess excess = { };

	for (size_t i = 0; i < ARRAY_SIZE(small_sizes); i++)
		for (size_t j = 0; j < ARRAY_SIZE(models); j++)
			compare_with_search(models[j], small_sizes[i], false, &excess);
	TH_LOG("%u plans", excess.plans);
	EXPECT_EQ(0, excess.dearer);
	EXPECT_EQ(0, excess.cheaper);
}

/* The search also scrolls what is right away, and writes before a scroll what moves with it. */
TEST(with_scrolling_plans_are_within_two_percent)
{
	struct excess excess = { };

	for (size_t i = 0; i < ARRAY_SIZE(small_sizes); i++)
		compare_with_search(both_models[i % 2], small_sizes[i], true, &excess);
	TH_LOG("%u of %u plans are dearer; %u bytes for %u", excess.dearer, excess.plans,
	       excess.bytes, excess.least);
	EXPECT_EQ(0, excess.cheaper);
	EXPECT_LE(excess.bytes * 100ULL, excess.least * 102ULL);
}

/* Returns a huge number if a frame did not show. */
static double mean_bytes(const char *model)
{
	unsigned int bytes = 0;

	sim_init(&sim, model, (struct mo_size){ workload.cols, workload.rows });
	sim_show(&sim, workload.frames[0]);
	for (unsigned int i = 1; i < workload.count; i++) {
		bytes += sim_show(&sim, workload.frames[i]);
		if (sim_fault(&sim))
			return UINT_MAX;
	}
	return (double)bytes / (workload.count - 1);
}

TEST(workloads_meet_their_targets)
{
	for (const struct workload_goal *goal = workload_goals; goal->name; goal++) {
		double homing, other, reference;
		char path[64];

		snprintf(path, sizeof(path), "%s.json", goal->name);
		ASSERT_STREQ("", workload_load(&workload, path) ?: "");
		homing = mean_bytes(HOMING);
		other = mean_bytes(NOT_HOMING);
		reference = search_reference(&workload);
		TH_LOG("%-9s %5.2f and %5.2f; reference %5.2f", goal->name, homing, other,
		       reference);
		EXPECT_TRUE(max(homing, other) <= goal->target);
		/* The next test depends on this search being the reference. */
		EXPECT_TRUE(fabs(reference - goal->reference) < 0.15);
	}
}

TEST(bad_workload_is_refused)
{
	static const char *const cases[][2] = {
		{ "2, \"rows\": 1, \"frames\": [[\"ab\"],\r\n[\"cd\"]]}", "none" },
		{ "2, \"frames\": [", "in that order" },
		{ "41, \"rows\": 1, \"frames\": [", "40x4" },
		{ "2, \"rows\": 1, \"frames\": [[\"abc\"]", "fill the width" },
		{ "2, \"rows\": 2, \"frames\": [[\"ab\"]", "too few rows" },
		{ "2, \"rows\": 1, \"frames\": [[\"ab\", \"cd\"]", "too many rows" },
		{ "2, \"rows\": 1, \"frames\": [[\"ab\"], [\"cd\"]", "does not end" },
		{ "2, \"rows\": 1, \"frames\": [[\"ab\"]]}", "two frames" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		FILE *file = tmpfile();
		char path[32];

		fprintf(file, "{\"cols\": %s", cases[i][0]);
		fflush(file);
		snprintf(path, sizeof(path), "/proc/self/fd/%d", fileno(file));
		EXPECT_NE(NULL, strstr(workload_load(&workload, path) ?: "none", cases[i][1]))
			TH_LOG("%s", cases[i][0]);
		fclose(file);
	}
}

/* The target keeps its ratio to the reference. Each kind is judged over several texts. */
TEST(fresh_workloads_meet_them_too)
{
	for (const struct workload_goal *goal = workload_goals; goal->name; goal++) {
		for (size_t i = 0; i < ARRAY_SIZE(usual_sizes); i++) {
			double homing = 0, other = 0, reference = 0;
			double ratio = goal->target / goal->reference;

			for (int texts = 0; texts < 5; texts++) {
				kinds_make(&workload, goal->name, usual_sizes[i]);
				homing += mean_bytes(HOMING);
				other += mean_bytes(NOT_HOMING);
				reference += search_reference(&workload);
			}
			/* On two rows, a scroll saves only one of them. */
			if (goal->target < goal->reference && workload.rows == 2)
				ratio = 2.0 / 3;
			EXPECT_TRUE(max(homing, other) <= ratio * reference)
				TH_LOG("%s on %ux%u: %.3f and %.3f times the reference", goal->name,
				       workload.cols, workload.rows, homing / reference,
				       other / reference);
		}
	}
}

#define FLOOD_FRAMES	WORKLOAD_MAX_FRAMES

static void flood_every_cell(char *frame, unsigned int cols, unsigned int cells)
{
	for (unsigned int i = 0; i < cells; i++)
		frame[i] = ' ' + roll(MO_PREFIX - ' ');
}

static void flood_one_cell(char *frame, unsigned int cols, unsigned int cells)
{
	flood_every_cell(frame + roll(cells), cols, 1);
}

static void flood_top_and_one_cell(char *frame, unsigned int cols, unsigned int cells)
{
	flood_every_cell(frame, cols, cols);
	flood_one_cell(frame, cols, cells);
}

static void flood_log(char *frame, unsigned int cols, unsigned int cells)
{
	memmove(frame, frame + cols, cells - cols);
	memset(frame + cells - cols, ' ', cols);
	flood_every_cell(frame + cells - cols, cols, 1 + roll(cols));
}

static void flood_slow_log(char *frame, unsigned int cols, unsigned int cells)
{
	if (!roll(cols / 2))
		flood_log(frame, cols, cells);
}

/* Notes the newest frame that each cell has agreed with, and returns the oldest of those. */
static unsigned int oldest_frame(unsigned int *agreed, unsigned int newest)
{
	unsigned int oldest = newest, cols = sim.dev.cols;

	for (unsigned int i = 0; i < mo_cells(sim.frame.size); i++) {
		for (unsigned int frame = newest; frame > agreed[i]; frame--)
			if ((u8)workload.frames[frame][i] == sim.dev.cells[i / cols][i % cols])
				agreed[i] = frame;
		oldest = min(oldest, agreed[i]);
	}
	return oldest;
}

/* A frame for every two bytes: 1,000 a second at 19200 baud. Returns the worst lag in bytes. */
static unsigned int flood_lag(void (*change)(char *frame, unsigned int cols, unsigned int cells))
{
	unsigned int cells = mo_cells(sim.frame.size), sent = 0, lag = 0;
	unsigned int agreed[MOLCD_MAX_CELLS] = { };

	flood_every_cell(workload.frames[0], 0, cells);
	sim_show(&sim, workload.frames[0]);
	sim.dev.count[MOEMU_BLANKINGS] = 0;

	for (unsigned int frame = 1; frame < FLOOD_FRAMES; frame++) {
		memcpy(workload.frames[frame], workload.frames[frame - 1], cells);
		change(workload.frames[frame], sim.frame.size.cols, cells);
		memcpy(sim.frame.codes, workload.frames[frame], cells);
		sim_offer(&sim);
		while (sent < 2 * frame && sim.planner.shown != sim.frame.serial)
			sent += sim_step(&sim);
		sent = max(sent, 2 * frame);
		lag = max(lag, 2 * (frame - oldest_frame(agreed, frame)));
	}
	sim_finish(&sim);
	return lag;
}

TEST(flood_leaves_no_cell_behind)
{
	static void (*const floods[])(char *frame, unsigned int cols, unsigned int cells) = {
		flood_every_cell, flood_one_cell, flood_top_and_one_cell, flood_log, flood_slow_log
	};

	for (size_t i = 0; i < ARRAY_SIZE(usual_sizes); i++) {
		for (size_t j = 0; j < ARRAY_SIZE(floods); j++) {
			unsigned int cells = mo_cells(usual_sizes[i]), lag;

			sim_init(&sim, both_models[i % 2], usual_sizes[i]);
			lag = flood_lag(floods[j]);
			/* The rest of the two redraws is for the bytes that are on their way. */
			EXPECT_LE(lag, cells + 2 * SIM_BUDGET)
				TH_LOG("flood %zu on %u cells", j, cells);
			/* Only while it is not yet behind may the planner choose a clear. */
			if (floods[j] != flood_slow_log)
				EXPECT_LE(sim.dev.count[MOEMU_BLANKINGS], 1);
			ASSERT_SHOWN();
		}
	}
}

TEST_HARNESS_MAIN
