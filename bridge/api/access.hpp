#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bridge/server/http.hpp"

namespace navwatch::bridge {

/// Who may view and who may control.
class Access {
public:
    /// `names` are host names that mean this computer, besides its own and "localhost". No token: anyone may control.
    Access(std::vector<std::string> names, std::optional<std::string> token);

    static std::string make_token();

    /// Why a request is refused. A foreign Host is another site that has pointed its name at us (DNS rebinding); a
    /// foreign Origin is another site's script.
    [[nodiscard]] std::optional<std::string> refusal(const Request& request) const;

    [[nodiscard]] bool may_control(std::string_view token) const;
    [[nodiscard]] const std::optional<std::string>& token() const { return token_; }

private:
    std::vector<std::string> names_;
    std::optional<std::string> token_;
};

}  // namespace navwatch::bridge
