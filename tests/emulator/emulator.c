#include "tests/emulator/emulator.h"

#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#define EZIO_LCDD                                                                                  \
	"Driver=hd44780\n[hd44780]\nConnectionType=ezio\nSize=16x2\nKeypad=yes\nKeyMatrix_4_1="    \
	"Enter\nKeyMatrix_4_2=Up\nKeyMatrix_4_3=Down\nKeyMatrix_4_4=Escape\n"
#define CFA_LCDD(model) "Driver=CFontzPacket\n[CFontzPacket]\nModel=" #model "\n"
#define CFA(model, cols, rows, baud, lcdd)                                                         \
	"CFA" #model, &crystalfontz_emulation, cols, rows, baud, "module = CFA" #model "\n", lcdd
#define SIX_KEYS                                                                                   \
	{                                                                                          \
		"Up", "Down", "Left", "Right", "Enter", "Escape"                                   \
	}

const struct emulated_model emulated_models[] = {
	{ "EZIO-300",
	  &ezio_emulation,
	  16,
	  2,
	  2400,
	  "module = EZIO-300\n",
	  EZIO_LCDD,
	  { "Up", "Down", "Enter", "Escape" } },
	{ "EZIO-100",
	  &ezio_emulation,
	  16,
	  2,
	  2400,
	  "module = EZIO-100\n",
	  EZIO_LCDD,
	  { "Escape", "Up", "Enter", "Down" } },
	{ CFA(533, 16, 2, 19200, CFA_LCDD(533)), SIX_KEYS },
	{ CFA(633, 16, 2, 19200, CFA_LCDD(633)), SIX_KEYS },
	{ CFA(631, 20, 2, 115200, CFA_LCDD(631)), { "Up", "Enter", "Down", "Escape" } },
	{ CFA(635, 20, 4, 115200, CFA_LCDD(635)), SIX_KEYS },
	{ CFA(735, 20, 4, 115200, NULL), SIX_KEYS },
	{ "A125",
	  &icp_emulation,
	  16,
	  2,
	  1200,
	  "module = QNAP-A125\n",
	  "Driver=icp_a106\n[icp_a106]\nSize=16x2\n",
	  { "Enter", "Down" } },
	{ "A106",
	  &icp_emulation,
	  20,
	  2,
	  1200,
	  "module = ICP-A106\n",
	  "Driver=icp_a106\n[icp_a106]\n",
	  { "Enter", "Down" } },
	{ "LK204-25",
	  &matrix_orbital_emulation,
	  20,
	  4,
	  19200,
	  "module = LK204-25\n",
	  "Driver=MtxOrb\n[MtxOrb]\nType=lkd\nKeyMap_A=Escape\nKeyMap_B=Up\nKeyMap_C=Right\nKeyMap_"
	  "D=Left\nKeyMap_E=Enter\n",
	  { "Escape", "Up", "Right", "Left", "Enter" } },
	{ "Adafruit",
	  &matrix_orbital_emulation,
	  20,
	  4,
	  9600,
	  "controller = adafruit-serial\nsize = 20x4\ncontrast = 200\n",
	  NULL,
	  { NULL } },
	{ 0 },
};

bool emulator_is(const struct emulator *emulator, const char *part_of_name)
{
	return strstr(emulator->model->name, part_of_name);
}

void emulator_complain(struct emulator *emulator, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (!emulator->violation[0])
		vsnprintf(emulator->violation, sizeof(emulator->violation), format, args);
	va_end(args);
}

void emulator_lose_power(struct emulator *emulator)
{
	memset(emulator->codes, '*', sizeof(emulator->codes));
	memset(emulator->glyphs, 0x15, sizeof(emulator->glyphs));
	emulator->input_count = emulator->output_count = 0;
	emulator->col = emulator->row = emulator->outputs = 0;
	emulator->glyph_byte = -1;
	emulator->started = false;
	emulator->light = 1;
}

/* Holding the other end keeps a driver's close from being a hang-up. */
void emulator_plug(struct emulator *emulator)
{
	struct termios modes;

	emulator->master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	require(emulator->master >= 0 && unlockpt(emulator->master) == 0);
	emulator->slave = open(ptsname(emulator->master), O_RDWR | O_NOCTTY | O_CLOEXEC);
	require(emulator->slave >= 0 && tcgetattr(emulator->slave, &modes) == 0);
	require(symlink(ptsname(emulator->master), emulator->path) == 0);
	emulator_lose_power(emulator);
}

void emulator_unplug(struct emulator *emulator)
{
	close(emulator->master);
	close(emulator->slave);
	unlink(emulator->path);
	emulator->master = emulator->slave = -1;
}

void emulator_open(struct emulator *emulator, const char *name)
{
	const struct emulated_model *model = emulated_models;

	for (; strcmp(model->name, name) != 0; model++)
		require(model[1].name);
	*emulator = (struct emulator){ model,		.baud = model->baud, .strict = true,
				       .scrolls = true, .contrast = -1,	     .level = -1 };
	scratch_folder(emulator->folder);
	snprintf(emulator->path, sizeof(emulator->path), "%s/port", emulator->folder);
	emulator_plug(emulator);
}

void emulator_close(struct emulator *emulator)
{
	const struct emulated_model *model = emulator->model;

	if (!model)
		return;
	emulator_unplug(emulator);
	remove_tree(emulator->folder);
	emulator->model = NULL;
	if (emulator->violation[0])
		stop_test("%s: %s", model->name, emulator->violation);
}

/* At another rate a panel hears only noise. */
static bool check_line(struct emulator *emulator)
{
	speed_t wanted = emulator->baud == 1200	   ? B1200
			 : emulator->baud == 2400  ? B2400
			 : emulator->baud == 9600  ? B9600
			 : emulator->baud == 19200 ? B19200
						   : B115200;
	struct termios modes;

	require(tcgetattr(emulator->slave, &modes) == 0);
	if ((modes.c_oflag & OPOST) || (modes.c_lflag & (ECHO | ICANON)) ||
	    (modes.c_iflag & (IXON | ICRNL)) || (modes.c_cflag & (CSTOPB | CRTSCTS)) ||
	    (emulator->strict && !(modes.c_cflag & CLOCAL)))
		emulator_complain(emulator, "the port is not raw");
	if (emulator->paced && emulator->now_ns < emulator->line_free_ns - MICROSECOND)
		emulator_complain(emulator, "bytes wait in the kernel");
	return cfgetospeed(&modes) == wanted;
}

static void take_byte(struct emulator *emulator, uint8_t byte)
{
	size_t taken;

	require(emulator->input_count < sizeof(emulator->input));
	emulator->input[emulator->input_count++] = byte;
	while (emulator->input_count > 0 &&
	       (taken = emulator->model->emulation->take(emulator, emulator->input,
							 emulator->input_count)) > 0) {
		emulator->input_count -= taken;
		memmove(emulator->input, emulator->input + taken, emulator->input_count);
	}
}

bool emulator_serve(struct emulator *emulator, int64_t now_ns)
{
	uint8_t bytes[4096];
	ssize_t count;

	emulator->now_ns = now_ns;
	while ((count = read(emulator->master, bytes, sizeof(bytes))) > 0) {
		bool heard = check_line(emulator) && !emulator->deaf;

		emulator->bytes += count;
		for (ssize_t i = 0; i < count; i++) {
			emulator->line_free_ns = max64(emulator->line_free_ns, now_ns) +
						 10 * SECOND / emulator->baud;
			if (heard)
				take_byte(emulator, bytes[i]);
		}
	}
	if (emulator->master < 0 || emulator_due_ns(emulator) > now_ns)
		return false;
	require(write(emulator->master, emulator->output, emulator->output_count) > 0);
	emulator->output_count = 0;
	/* The kernel hands bytes on a little later, unless someone asks for them. */
	poll(&(struct pollfd){ emulator->slave, POLLIN, 0 }, 1, 0);
	return true;
}

int64_t emulator_due_ns(const struct emulator *emulator)
{
	return emulator->output_count ? emulator->line_free_ns : NEVER;
}

void emulator_answer(struct emulator *emulator, const uint8_t *bytes, size_t count)
{
	require(emulator->output_count + count <= sizeof(emulator->output));
	memcpy(emulator->output + emulator->output_count, bytes, count);
	emulator->output_count += count;
}

void emulator_hold(struct emulator *emulator, const char *key, bool down)
{
	int button = 0;

	for (; strcmp(emulator->model->buttons[button], key) != 0; button++)
		require(button < 5 && emulator->model->buttons[button + 1]);
	emulator->held = (emulator->held & ~(1U << button)) | (unsigned)down << button;
	if (emulator->model->emulation->press)
		emulator->model->emulation->press(emulator, button, down);
}

void emulator_put(struct emulator *emulator, int col, int row, uint8_t code)
{
	if (col < 0 || col >= emulator->model->cols || row < 0 || row >= emulator->model->rows) {
		emulator_complain(emulator, "text at %d,%d is off the glass", col, row);
		return;
	}
	if (emulator->codes[row][col] != code)
		emulator->changed_ns = emulator->line_free_ns;
	emulator->codes[row][col] = code;
}

void emulator_put_glyph_row(struct emulator *emulator, int slot, int row, uint8_t dots)
{
	for (int line = 0; line < emulator->model->rows && emulator->strict; line++) {
		if (((emulator->glyphs[slot][row] ^ dots) & 0x1f) &&
		    memchr(emulator->codes[line], slot, (size_t)emulator->model->cols))
			emulator_complain(emulator, "glyph %d changes while it is on show", slot);
	}
	emulator->glyphs[slot][row] = dots;
}

void emulator_clear(struct emulator *emulator)
{
	memset(emulator->codes, ' ', sizeof(emulator->codes));
	emulator->col = emulator->row = 0;
}

const char *emulator_codes(const struct emulator *emulator)
{
	static char text[4 * 41];
	char *at = text;

	for (int row = 0; row < emulator->model->rows; row++) {
		for (int col = 0; col < emulator->model->cols; col++)
			*at++ = (char)(emulator->codes[row][col] < 16 ? '@'
								      : emulator->codes[row][col]);
		*at++ = row + 1 < emulator->model->rows ? '\n' : '\0';
	}
	return text;
}
