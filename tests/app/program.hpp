#pragma once

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <string>
#include <vector>

#include "tests/support/messages.hpp"
#include "tests/support/scratch_folder.hpp"

namespace undular {

struct Outcome {
    int status = -1;  ///< -1 if a signal ended the program.
    std::string out;
    std::string err;
};

/// Runs the built program as a user would, in an empty folder and with no display.
class Program : public testing::Test {
protected:
    Outcome run(const std::vector<std::string>& words) { return finish(start(words)); }

    pid_t start(std::vector<std::string> words) {
        words.insert(words.begin(), UNDULAR_PROGRAM);
        std::vector<char*> pointers(words.size() + 1);
        for (std::size_t i = 0; i < words.size(); ++i) {
            pointers[i] = words[i].data();
        }
        const pid_t child = fork();
        if (child == 0) {
            dup2(creat((streams_ / "out").c_str(), 0600), STDOUT_FILENO);
            dup2(creat((streams_ / "err").c_str(), 0600), STDERR_FILENO);
            for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) {
                unsetenv(name);
            }
            const rlimit limit{max_file_bytes, max_file_bytes};
            setrlimit(RLIMIT_FSIZE, &limit);
            if (chdir(folder.path().c_str()) == 0) {
                execv(pointers[0], pointers.data());
            }
            _exit(127);
        }
        return child;
    }

    Outcome finish(pid_t child) {
        int status = 0;
        waitpid(child, &status, 0);
        return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, contents_of(streams_ / "out"),
                contents_of(streams_ / "err")};
    }

    ScratchFolder folder;
    rlim_t max_file_bytes = RLIM_INFINITY;  ///< Stands in for a full disk.

private:
    ScratchFolder streams_;
};

}  // namespace undular
