#include <memory>

#include "tools/cli/command.hpp"
#include "tools/cli/data_folder.hpp"
#include "tools/cli/keys_actions.hpp"

namespace navwatch::cli {
namespace {

struct KeysAction {
    CLI::App* app;
    void (*run)(const KeysJob&);
};

void add_key_flag(CLI::App& app, KeysJob& job, const std::string& description) {
    app.add_option("--key", job.key, description)->type_name("FILE")->required();
}

void add_out_flag(CLI::App& app, KeysJob& job) {
    app.add_option("-o,--out", job.out, "The file to make; - is standard output")->type_name("FILE")->required();
}

KeysAction add_generate(CLI::App& keys, KeysJob& job) {
    CLI::App* app = keys.add_subcommand("generate", "Make a key");
    app->add_option("KIND", job.kind, "message, to encrypt with; or signing, which also makes a public FILE.pub")
        ->required()
        ->check(CLI::IsMember({"message", "signing"}).description(""))
        ->type_name("");
    app->add_option("FILE", job.out, "The secret file to make")->required()->type_name("");
    app->add_option("--name", job.name, "What people call it. Default: the file's name")->type_name("NAME");
    return {app, generate_key};
}

KeysAction add_install(CLI::App& keys, KeysJob& job) {
    CLI::App* app = keys.add_subcommand("install", "Install message keys, authorities' public keys and signed updates");
    app->add_option("FILE", job.files, "Keys come before the updates that they signed")->required()->type_name("");
    add_data_folder_flag(*app, job.data_folder);
    return {app, install_files};
}

KeysAction add_list(CLI::App& keys, KeysJob& job) {
    CLI::App* app = keys.add_subcommand("list", "Show the installed keys and updates");
    app->add_flag("--json", job.json, "Print one JSON object");
    add_data_folder_flag(*app, job.data_folder);
    return {app, list_keys};
}

KeysAction add_remove(CLI::App& keys, KeysJob& job) {
    CLI::App* app = keys.add_subcommand("remove", "Remove an installed key, and the updates that it signed");
    app->add_option("KEY", job.name, "Its name or its identifier")->required()->type_name("");
    add_data_folder_flag(*app, job.data_folder);
    return {app, remove_key};
}

KeysAction add_seal(CLI::App& keys, KeysJob& job) {
    CLI::App* app = keys.add_subcommand("seal", "Encrypt a file, to be sent with subject 62");
    app->add_option("FILE", job.file, "- is standard input")->required()->type_name("");
    add_key_flag(*app, job, "A message key");
    add_out_flag(*app, job);
    return {app, seal_file};
}

KeysAction add_open(CLI::App& keys, KeysJob& job) {
    CLI::App* app = keys.add_subcommand("open", "Decrypt a file that was received before its key was installed");
    app->add_option("FILE", job.file, "- is standard input")->required()->type_name("");
    app->add_option("--key", job.files, "A key to use beside the installed ones")
        ->type_name("FILE")
        ->allow_extra_args(false);
    add_out_flag(*app, job);
    add_data_folder_flag(*app, job.data_folder);
    return {app, open_file};
}

KeysAction add_sign(CLI::App& keys, KeysJob& job) {
    CLI::App* app = keys.add_subcommand("sign", "Make an update of a table, to be sent with subject 63");
    app->add_option("TABLE", job.kind, "stations or subjects")
        ->required()
        ->check(CLI::IsMember({"stations", "subjects"}).description(""))
        ->type_name("");
    app->add_option("FILE", job.file, "The table, as CSV")->required()->type_name("");
    add_key_flag(*app, job, "A signing key");
    app->add_option("--serial", job.serial, "Above that of the last update. Default: the time, in Unix seconds")
        ->type_name("N");
    add_out_flag(*app, job);
    return {app, sign_table};
}

}  // namespace

Command add_keys(CLI::App& program) {
    const auto job = std::make_shared<KeysJob>();
    CLI::App* app = program.add_subcommand("keys", "Keys for encrypted messages and for signed updates of the tables");
    app->require_subcommand(0, 1);
    std::vector<KeysAction> actions;
    for (const auto add : {add_generate, add_install, add_list, add_remove, add_seal, add_open, add_sign}) {
        actions.push_back(add(*app, *job));
    }
    app->footer(
        "Examples:\n  navwatch keys generate message fleet.key\n  navwatch keys install fleet.key\n"
        "  navwatch keys sign stations stations.csv --key coast.key --out stations.update");

    return {app, [job, actions] {
                for (const KeysAction& action : actions) {
                    if (!action.app->parsed()) continue;
                    action.run(*job);
                    return exit_ok;
                }
                throw std::invalid_argument("name what to do, such as generate or list (see navwatch keys --help)");
            }};
}

}  // namespace navwatch::cli
