/* Preloaded by host.py. It answers what the programs ask the kernel directly, so that a picture
 * shows nothing of the machine that drew it. */
#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/statvfs.h>
#include <time.h>
#include <unistd.h>

#define SATURDAY_AT_14_05 1778335500

/* MOUNT/blocks has the total, free and available KiB. */
int statvfs(const char *mount, struct statvfs *status)
{
	char path[512], text[128] = "", *at = text;

	snprintf(path, sizeof(path), "%s/blocks", mount);

	FILE *file = fopen(path, "re");
	if (!file)
		return -1;
	if (!fgets(text, sizeof(text), file))
		text[0] = '\0';
	fclose(file);
	*status = (struct statvfs){ .f_bsize = 1024, .f_frsize = 1024 };
	status->f_blocks = strtoull(at, &at, 10);
	status->f_bfree = strtoull(at, &at, 10);
	status->f_bavail = strtoull(at, &at, 10);
	return 0;
}

time_t time(time_t *result)
{
	if (result)
		*result = SATURDAY_AT_14_05;
	return SATURDAY_AT_14_05;
}

int gethostname(char *name, size_t size)
{
	snprintf(name, size, "rack");
	return 0;
}

int getifaddrs(struct ifaddrs **entries)
{
	static struct sockaddr_in address = { .sin_family = AF_INET };
	static char name[] = "eth0";
	static struct ifaddrs entry = { .ifa_name = name,
					.ifa_flags = IFF_UP | IFF_RUNNING,
					.ifa_addr = (struct sockaddr *)&address };

	inet_pton(AF_INET, "192.168.1.20", &address.sin_addr);
	*entries = &entry;
	return 0;
}

void freeifaddrs(struct ifaddrs *entries)
{
	(void)entries;
}
