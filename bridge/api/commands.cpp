#include "bridge/api/commands.hpp"

#include <stdexcept>

#include "core/report/field.hpp"

namespace navwatch::bridge {
namespace {

watch::Id store_id_in(const report::Field& command) {
    const std::optional<std::int64_t> id = command["store_id"].integer(1, std::int64_t{1} << 53);
    if (!id) command["store_id"].refuse("must name a message");
    return *id;
}

}  // namespace

void carry_out(const report::Json& command, Api::Backend& backend, Watchkeeper& watchkeeper) {
    const report::Field fields(command);
    const report::Json& type = fields["type"].json();
    if (type == "tune") {
        const report::Json& source = fields["source"].json();
        if (!source.is_number_unsigned() || source > 0xFFFF) fields["source"].refuse("must be the id of a source");
        backend.tune(source, command);
    } else if (type == "record") {
        if (!fields["on"].json().is_boolean()) fields["on"].refuse("must be true or false");
        backend.record(fields["on"].json());
    } else if (type == "acknowledge") {
        watchkeeper.acknowledge(fields["key"].text().value_or(""));
    } else if (type == "mark") {
        watchkeeper.mark(store_id_in(fields), [&](watch::Marks& marks) {
            marks = {fields["read"].truth().value_or(marks.read), fields["locked"].truth().value_or(marks.locked),
                     fields["archived"].truth().value_or(marks.archived)};
        });
    } else if (type == "configure") {
        watchkeeper.configure(fields["settings"].json());
    } else if (type == "send") {
        watchkeeper.send_again(store_id_in(fields));
    } else {
        fields["type"].refuse("must be tune, record, acknowledge, mark, configure or send");
    }
}

}  // namespace navwatch::bridge
