#pragma once

#include <map>
#include <string>

namespace navwatch::bridge {

struct Request {
    std::string method;
    std::string target;  ///< Path and query, as sent.
    std::string host;
    std::string origin;
    std::string accept_encoding;
    std::string if_none_match;
};

struct Response {
    int status = 200;
    std::map<std::string, std::string> headers;
    std::string body;
};

}  // namespace navwatch::bridge
