/* A figure from Pi-hole 6. A Pi-hole has few sessions to give, so all of its values share one. Each
 * value is fetched in a process of its own, so the session lies in shared memory. */
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "clients/common/secret.h"
#include "clients/stats/sources/document.h"
#include "common/alloc.h"
#include "common/text.h"

#define SUMMARY_PATH "/api/stats/summary"
#define LOGIN_PATH "/api/auth"
#define SID_BYTES 128
#define LOGIN_REPLY_BYTES 16384
#define PAUSE_MS 10
#define LOGOUT_TIMEOUT_NS (2 * SECOND)
#define HTTP_UNAUTHORIZED 401
#define HTTP_TOO_MANY_REQUESTS 429

struct login {
	unsigned attempts;
	char sid[SID_BYTES];	      /* empty unless the last attempt opened a session */
	char error[HTTP_ERROR_BYTES]; /* empty unless the last attempt failed */
};

struct session {
	atomic_int holder; /* the process that may use login, or 0 */
	struct login login;
};

struct pihole {
	struct http_access access;
	int base_length; /* of the part of the target before /api or /admin */
	struct session *session;
	bool owns_session;
};

static int base_length(const char *url)
{
	const char *host = strstr(url, "://"), *slash = host ? strchr(host + 3, '/') : NULL;
	size_t length = strlen(url);

	for (; slash; slash = strchr(slash + 1, '/')) {
		if (starts_with(slash, "/api/") || strcmp(slash, "/api") == 0 ||
		    starts_with(slash, "/admin/") || strcmp(slash, "/admin") == 0)
			return (int)(slash - url);
	}
	return (int)length - (length > 0 && url[length - 1] == '/');
}

static void find_session(const struct own_value *value)
{
	struct pihole *pihole = value->details;

	for (size_t i = 0; i < value->index; i++) {
		const struct own_value *other = value->earlier[i];
		const struct pihole *theirs = other->details;

		if (other->source == value->source && theirs->base_length == pihole->base_length &&
		    strncmp(other->target, value->target, (size_t)pihole->base_length) == 0 &&
		    strcmp(theirs->access.token_file, pihole->access.token_file) == 0) {
			pihole->session = theirs->session;
			return;
		}
	}

	void *memory = mmap(NULL, sizeof(struct session), PROT_READ | PROT_WRITE,
			    MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	pihole->session = or_exit(memory == MAP_FAILED ? NULL : memory);
	pihole->owns_session = true;
}

static void read_keys(struct reader *reader, struct own_value *value)
{
	struct pihole *pihole = value->details;

	read_json_or_list(reader, value);
	if (!reader_has(reader, "json"))
		reader_error(reader, "json",
			     "missing; add the figure's place, such as queries.percent_blocked");
	source_read_url_keys(reader, value);
	pihole->base_length = base_length(value->target);
	find_session(value);
}

/* A job that is killed at its timeout may leave the session held. */
static void hold(struct session *session)
{
	int holder = 0;

	while (!atomic_compare_exchange_strong(&session->holder, &holder, getpid())) {
		if (kill(holder, 0) == 0) {
			holder = 0;
			poll(NULL, 0, PAUSE_MS);
		}
	}
}

/* The password goes only into a login's body, so the other requests get the session's id. */
static bool call(const struct own_value *value, const char *path, struct http_request request,
		 struct http_reply *reply)
{
	const struct pihole *pihole = value->details;
	struct http_access access = { .token_header = "X-FTL-SID" };
	char url[sizeof(value->target) + sizeof(SUMMARY_PATH)];

	text_copy(access.ca_file, sizeof(access.ca_file), pihole->access.ca_file);
	snprintf(url, sizeof(url), "%.*s%s", pihole->base_length, value->target, path);
	request.url = url;
	request.access = &access;
	return http_fetch(&request, reply);
}

static void read_login(const struct http_reply *reply, struct login *login)
{
	json_t *root = json_loadb(reply->body, reply->size, 0, NULL);
	const char *sid = json_member_text(json_object_get(root, "session"), "sid");

	if (reply->status == HTTP_UNAUTHORIZED)
		text_copy(login->error, sizeof(login->error), "the Pi-hole refuses the password");
	else if (reply->status == HTTP_TOO_MANY_REQUESTS)
		text_copy(login->error, sizeof(login->error),
			  "the Pi-hole has no free session, or has had too many logins");
	else if (reply->status != 200 || !sid[0] || strlen(sid) >= SID_BYTES ||
		 strpbrk(sid, "\r\n"))
		snprintf(login->error, sizeof(login->error),
			 "the login gives status %ld and no session; with a second factor, use an "
			 "application password",
			 reply->status);
	else
		text_copy(login->sid, sizeof(login->sid), sid);
	json_decref(root);
}

static void log_in(const struct own_value *value, struct login *login)
{
	const char *file = ((const struct pihole *)value->details)->access.token_file;
	char password[SECRET_BYTES];
	struct http_reply reply = { .error = "the password is not valid UTF-8" };

	*login = (struct login){ .attempts = login->attempts + 1 };
	if (!file[0]) {
		text_copy(login->error, sizeof(login->error),
			  "the Pi-hole asks for a password; name its file in token_file");
		return;
	}
	if (!secret_read(file, NULL, "password", password, login->error))
		return;

	json_t *root = json_pack("{ss}", "password", password);
	char *body = json_dumps(root, JSON_COMPACT);
	if (body &&
	    call(value, LOGIN_PATH,
		 (struct http_request){ .bytes_max = LOGIN_REPLY_BYTES, .post = body }, &reply))
		read_login(&reply, login);
	else
		text_copy(login->error, sizeof(login->error), reply.error);
	free(reply.body);
	free(body);
	json_decref(root);
}

/* Returns the session's login. lapsed is NULL, or a login that the Pi-hole has just refused. In
 * that case this logs in again, unless another value's job has done so meanwhile. */
static struct login current_login(const struct own_value *value, const struct login *lapsed)
{
	struct session *session = ((const struct pihole *)value->details)->session;

	hold(session);

	struct login login = session->login;
	if (lapsed && lapsed->attempts == login.attempts) {
		log_in(value, &login);
		session->login = login;
	}
	atomic_store(&session->holder, 0);
	return login;
}

static bool ask(const struct own_value *value, const struct login *login, struct http_reply *reply)
{
	const char *path = value->target + ((const struct pihole *)value->details)->base_length;

	return call(value,
		    starts_with(path, "/api/") && path[strlen("/api/")] ? path : SUMMARY_PATH,
		    (struct http_request){ .bytes_max = DOCUMENT_BYTES_MAX, .token = login->sid },
		    reply);
}

/* A Pi-hole without a password never answers 401, and so is never logged in to. */
static int fetch(const void *argument)
{
	const struct own_value *value = ((const struct fetch *)argument)->value;
	struct login login = current_login(value, NULL);
	struct http_reply reply;
	bool answered = ask(value, &login, &reply);
	int status;

	if (answered && reply.status == HTTP_UNAUTHORIZED) {
		free(reply.body);
		login = current_login(value, &login);
		if (login.error[0])
			return job_fail("%s", login.error);
		answered = ask(value, &login, &reply);
	}
	if (!answered)
		status = job_fail("%s", reply.error);
	else if (reply.status != 200)
		status = job_fail(
			"the server answers with status %ld; this needs Pi-hole 6, and the "
			"URL that it does not redirect",
			reply.status);
	else
		status = document_print_value(value, reply.body, reply.size);
	free(reply.body);
	return status;
}

static int log_out(const void *argument)
{
	const struct own_value *value = argument;
	const struct session *session = ((const struct pihole *)value->details)->session;
	struct http_reply reply;

	call(value, LOGIN_PATH,
	     (struct http_request){ .token = session->login.sid, .method = "DELETE" }, &reply);
	free(reply.body);
	return 0;
}

/* This waits for the logout, since the program may be about to exit. If the Pi-hole does not
 * answer, the session lapses by itself. */
static void close_session(struct own_value *value)
{
	const struct pihole *pihole = value->details;
	const struct task task = { log_out, value, LOGOUT_TIMEOUT_NS, .output_bytes = 1 };
	struct job job = { 0 };

	if (!pihole->owns_session)
		return;
	if (pihole->session->login.sid[0] && job_start(&job, NULL, &task, 0) == 0) {
		for (int64_t waited_ns = 0; job_poll(&job, waited_ns) == JOB_RUNNING;
		     waited_ns += PAUSE_MS * MILLISECOND)
			poll(NULL, 0, PAUSE_MS);
	}
	job_free(&job);
	munmap(pihole->session, sizeof(*pihole->session));
}

const struct source pihole_source = { "pihole",
				      read_keys,
				      fetch,
				      document_publish,
				      .details_bytes = sizeof(struct pihole),
				      .close = close_session };
