#include "tests/support/machines.h"

#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/scratch.h"
#include "tests/support/test.h"

struct file {
	const char *path, *text;
};

#define CLUTTER                                                                                    \
	"20 1 0:20 / /proc rw - proc proc rw\n"                                                    \
	"21 1 0:21 / /run rw shared:5 - tmpfs tmpfs rw\n"

static const struct file pi[] = {
	{ "proc/uptime", "273720.55 1000.00\n" },
	{ "proc/loadavg", "0.42 0.30 0.25 1/200 999\n" },
	{ "proc/stat", "cpu  100 0 100 800 0 0 0 0 0 0\ncpu0 1\ncpu1 1\ncpu2 1\ncpu3 1\nintr 5\n" },
	{ "proc/meminfo", "MemTotal: 3884000 kB\nMemFree: 100000 kB\nMemAvailable: 2913000 kB\n"
			  "SwapTotal: 102400 kB\nSwapFree: 92160 kB\n" },
	{ "proc/self/mountinfo",
	  CLUTTER "1 0 179:2 / / rw - ext4 /dev/mmcblk0p2 rw\n"
		  "2 1 179:1 / /boot/firmware rw - vfat /dev/mmcblk0p1 rw\n"
		  "3 1 7:0 / /snap/core/1 ro - squashfs /dev/loop0 ro\n"
		  "4 1 179:2 /srv /mnt/bind rw - ext4 /dev/mmcblk0p2 rw\n"
		  "5 1 0:50 / /var/lib/docker/overlay2/a/merged rw - overlay overlay rw\n" },
	{ "blocks", "30000000 20000000 18500000" },
	{ "boot/firmware/blocks", "522000 460000 460000" },
	{ "sys/class/net/lo/operstate", "unknown\n" },
	{ "sys/class/net/eth0/device", "" },
	{ "sys/class/net/wlan0/device", "" },
	{ "sys/class/net/wlan0/operstate", "down\n" },
	{ "sys/class/net/veth12/operstate", "up\n" },
	{ "sys/class/hwmon/hwmon0/name", "cpu_thermal\n" },
	{ "sys/class/hwmon/hwmon0/temp1_input", "48686\n" },
	{ "sys/class/hwmon/hwmon1/name", "rpi_volt\n" },
	{ 0 },
};

static const struct file proxmox[] = {
	{ "proc/uptime", "86400000.00 1.00\n" },
	{ "proc/loadavg", "128.50 99.99 9.999 1/2000 999\n" },
	{ "proc/stat", "cpu  100 0 100 800 0 0 0 0 0 0\ncpu0 1\ncpu1 1\n" },
	{ "proc/meminfo",
	  "MemTotal: 1056000000 kB\nMemAvailable: 200000000 kB\nSwapTotal: 0 kB\n" },
	{ "proc/self/mountinfo", CLUTTER "1 0 0:26 / / rw - zfs rpool/ROOT/pve-1 rw\n"
					 "2 1 0:27 / /rpool/data rw - zfs rpool/data rw\n"
					 "3 1 0:28 / /etc/pve rw - fuse /dev/fuse rw\n"
					 "4 1 9:0 / /mnt/big\\040disk rw - xfs /dev/md0 rw\n"
					 "5 1 0:60 / /mnt/pve/nas rw - nfs4 nas:/export rw\n" },
	{ "blocks", "500000000 400000000 400000000" },
	{ "rpool/data/blocks", "900000000 400000000 400000000" },
	{ "mnt/big disk/blocks", "20000000000 10000000000 10000000000" },
	{ "mnt/pve/nas/blocks", "hang" },
	{ "proc/mdstat",
	  "Personalities : [raid1]\nmd0 : active raid1 sda[0]\n      9 blocks [2/1] [U_]\n\n"
	  "md1 : active raid1 sdc[0] sdd[1]\n      9 blocks [2/2] [UU]\n" },
	{ "proc/spl/kstat/zfs/rpool/state", "ONLINE\n" },
	{ "proc/spl/kstat/zfs/tank/state", "DEGRADED\n" },
	{ "sys/class/net/eth0/device", "" },
	{ "sys/class/net/vmbr0/operstate", "up\n" },
	{ "sys/class/net/tap100i0/operstate", "unknown\n" },
	{ "sys/class/hwmon/hwmon0/name", "nvme\n" },
	{ "sys/class/hwmon/hwmon0/temp1_input", "38850\n" },
	{ "sys/class/hwmon/hwmon1/name", "coretemp\n" },
	{ "sys/class/hwmon/hwmon1/temp1_input", "61000\n" },
	{ "sys/class/hwmon/hwmon2/name", "acpitz\n" },
	{ "sys/class/hwmon/hwmon2/temp1_input", "-263200\n" },
	{ 0 },
};

static const struct file container[] = {
	{ "proc/uptime", "75.00 1.00\n" },
	{ "proc/stat", "cpu  100 0 100 800 0 0 0 0 0 0\ncpu0 1\n" },
	{ "proc/meminfo", "MemTotal: 524288 kB\nMemAvailable: 262144 kB\n" },
	{ "proc/self/mountinfo", CLUTTER "1 0 0:40 / / rw - overlay overlay rw\n"
					 "2 1 8:1 /hosts /etc/hosts rw - ext4 /dev/sda1 rw\n" },
	{ "blocks", "1000 500 500" },
	{ "sys/class/net/lo/operstate", "unknown\n" },
	{ 0 },
};

static char root[SCRATCH_FOLDER_BYTES];

void machine_remove(const char *path)
{
	char whole[256];

	snprintf(whole, sizeof(whole), "%s/%s", root, path);
	remove_tree(whole);
}

void machine_write(const char *path, const char *format, ...)
{
	char whole[256];
	va_list args;

	snprintf(whole, sizeof(whole), "%s/%s", root, path);
	for (char *slash = whole + 1; (slash = strchr(slash, '/')); *slash++ = '/') {
		*slash = '\0';
		mkdir(whole, 0700);
	}

	FILE *file = fopen(whole, "w");
	require(file);
	va_start(args, format);
	vfprintf(file, format, args);
	va_end(args);
	fclose(file);
}

void machine_set_link(const char *name, int index, uint64_t in, uint64_t out)
{
	static const char *const files[] = { "ifindex", "statistics/rx_bytes",
					     "statistics/tx_bytes" };
	const uint64_t values[] = { (uint64_t)index, in, out };
	char path[128];

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		snprintf(path, sizeof(path), "sys/class/net/%s/%s", name, files[i]);
		machine_write(path, "%" PRIu64 "\n", values[i]);
	}
	snprintf(path, sizeof(path), "sys/class/net/%s/operstate", name);
	machine_write(path, "up\n");
}

static int read_blocks(const char *mount, struct statvfs *status)
{
	char path[256], text[64] = "", *at = text;

	snprintf(path, sizeof(path), "%s/blocks", mount);

	FILE *file = fopen(path, "r");
	/* Whatever is asked about answers, so that clutter would show. */
	if (!file || !fgets(text, sizeof(text), file))
		snprintf(text, sizeof(text), "8 4 4");
	if (file)
		fclose(file);
	if (strcmp(text, "hang") == 0)
		pause();
	*status = (struct statvfs){ .f_frsize = 1024 };
	status->f_blocks = strtoull(at, &at, 10);
	status->f_bfree = strtoull(at, &at, 10);
	status->f_bavail = strtoull(at, &at, 10);
	return 0;
}

const struct machine *machine_make(enum machine_kind kind)
{
	static const struct file *const trees[] = { pi, proxmox, container };
	static const struct machine machine = { root, "", "", read_blocks };

	scratch_folder(root);
	for (const struct file *file = trees[kind]; file->path; file++)
		machine_write(file->path, "%s", file->text);
	machine_set_link("eth0", 2, 1000, 2000);
	return &machine;
}
