// A server of the Language Server Protocol, for one editor.
#pragma once

#include <atomic>

namespace invar::lsp {

/// Talks on the two file descriptors until `exit`, the end of the input, or `stop`. Returns 0 if `shutdown` came first,
/// and otherwise 1. It forks, so the calling process must have no other thread at work.
int serve(int input, int output, const std::atomic<bool>* stop = nullptr);

}  // namespace invar::lsp
