#pragma once

#include "bridge/ship/link.hpp"
#include "host/descriptor.hpp"

namespace navwatch::bridge::ship {

/// An open TCP connection or serial line. Its methods throw std::runtime_error when it has failed.
class Connection {
public:
    Connection(host::Descriptor descriptor, Peer peer);
    ~Connection();

    /// False once the peer will say no more.
    bool read(std::vector<Link::Heard>& heard);
    void write(Outbox& outbox);

private:
    host::Descriptor descriptor_;
    Peer peer_;
    bool is_terminal_;
    nmea::LineSplitter splitter_;
};

}  // namespace navwatch::bridge::ship
