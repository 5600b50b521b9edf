// One loop waits for the editor, for the running checks and for the next that is due.
#include "lsp/server.hpp"

#include <poll.h>
#include <csignal>

#include "lsp/publisher.hpp"
#include "lsp/session.hpp"

namespace invar::lsp {
namespace {

int milliseconds_until(Clock::time_point time) {
  return std::max(0, static_cast<int>(std::chrono::ceil<std::chrono::milliseconds>(time - Clock::now()).count()));
}

bool is_readable(int descriptor) {
  pollfd polled{descriptor, POLLIN, 0};
  return poll(&polled, 1, 0) > 0;
}

}  // namespace

int serve(int input, int output, const std::atomic<bool>* stop) {
  std::ignore = std::signal(SIGPIPE, SIG_IGN);
  Channel channel(input, output);
  Workspace workspace;
  Publisher publisher;
  Session session(channel, workspace);
  while (channel.is_open() && !session.has_exited() && (stop == nullptr || !*stop)) {
    // Edits that are waiting go first, as they would make anything shown now stale.
    if (is_readable(input)) {
      channel.receive();
      session.handle_messages();
      continue;
    }
    workspace.refresh();
    const Clock::time_point next = workspace.schedule();
    if (!session.is_shut_down()) publisher.publish(workspace, channel);

    std::vector<pollfd> polled = {{input, POLLIN, 0}};
    for (const int check : workspace.check_outputs()) polled.push_back({check, POLLIN, 0});
    poll(polled.data(), polled.size(), milliseconds_until(next));
    for (const pollfd& one : polled) {
      if (one.revents != 0 && one.fd != input) workspace.advance(one.fd);
    }
  }
  return session.is_shut_down() ? 0 : 1;
}

}  // namespace invar::lsp
