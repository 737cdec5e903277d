#pragma once

#include <optional>
#include <vector>

#include "core/navdat/assembler.hpp"
#include "core/navdat/observer.hpp"

namespace navwatch::navdat {

/// From the blocks of successive frames to messages.
class Transport {
public:
    /// The observer, if any, must outlive it.
    Transport(Conventions given, Observer* observer) : given_(std::move(given)), observer_(observer) {}

    /// Each of these appends the messages that are finished.
    void add(const FrameReport& report, std::vector<Message>& messages);
    void interrupt(std::vector<Message>& messages);  ///< The next frame does not follow the last.
    void end_broadcast(std::vector<Message>& messages);
    void pass_time(double now_s, std::vector<Message>& messages);

    [[nodiscard]] std::vector<NavdatProgress> progress() const { return assembler_.progress(); }

    /// Where the latest frame departed from the given conventions.
    [[nodiscard]] const std::vector<std::string>& departures() const { return circumstances_.conventions; }

private:
    void note(const FrameReport& report);
    void add_jtt(const FrameReport& report, std::vector<Message>& messages);
    void assemble(std::vector<Message>& messages);

    Conventions given_;
    Conventions fitted_ = given_;
    Observer* observer_;
    PacketFinder finder_;
    std::vector<FoundPacket> found_;
    Assembler assembler_;
    Circumstances circumstances_;
};

}  // namespace navwatch::navdat
