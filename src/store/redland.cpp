#include "store/redland.hpp"

#include <fmt/core.h>
#include <redland.h>

#include <array>
#include <map>
#include <set>

#include "base/hash.hpp"
#include "base/rows.hpp"
#include "base/shared_library.hpp"
#include "base/unicode.hpp"
#include "rdf/iri.hpp"

namespace situate::store {
namespace {

constexpr std::string_view redland_library = "librdf.so.0";
SITUATE_LAZY(redland_library, librdf_free_hash);
SITUATE_LAZY(redland_library, librdf_free_model);
SITUATE_LAZY(redland_library, librdf_free_node);
SITUATE_LAZY(redland_library, librdf_free_statement);
SITUATE_LAZY(redland_library, librdf_free_storage);
SITUATE_LAZY(redland_library, librdf_free_stream);
SITUATE_LAZY(redland_library, librdf_free_uri);
SITUATE_LAZY(redland_library, librdf_free_world);
SITUATE_LAZY(redland_library, librdf_hash_put_strings);
SITUATE_LAZY(redland_library, librdf_log_message_level);
SITUATE_LAZY(redland_library, librdf_log_message_message);
SITUATE_LAZY(redland_library, librdf_model_as_stream);
SITUATE_LAZY(redland_library, librdf_model_context_add_statement);
SITUATE_LAZY(redland_library, librdf_model_context_as_stream);
SITUATE_LAZY(redland_library, librdf_model_context_remove_statements);
SITUATE_LAZY(redland_library, librdf_model_sync);
SITUATE_LAZY(redland_library, librdf_model_transaction_commit);
SITUATE_LAZY(redland_library, librdf_model_transaction_start);
SITUATE_LAZY(redland_library, librdf_new_hash);
SITUATE_LAZY(redland_library, librdf_new_model);
SITUATE_LAZY(redland_library, librdf_new_node_from_blank_identifier);
SITUATE_LAZY(redland_library, librdf_new_node_from_typed_literal);
SITUATE_LAZY(redland_library, librdf_new_node_from_uri_string);
SITUATE_LAZY(redland_library, librdf_new_statement_from_nodes);
SITUATE_LAZY(redland_library, librdf_new_storage_with_options);
SITUATE_LAZY(redland_library, librdf_new_uri);
SITUATE_LAZY(redland_library, librdf_new_world);
SITUATE_LAZY(redland_library, librdf_node_get_blank_identifier);
SITUATE_LAZY(redland_library, librdf_node_get_literal_value);
SITUATE_LAZY(redland_library, librdf_node_get_literal_value_datatype_uri);
SITUATE_LAZY(redland_library, librdf_node_get_literal_value_language);
SITUATE_LAZY(redland_library, librdf_node_get_uri);
SITUATE_LAZY(redland_library, librdf_node_is_blank);
SITUATE_LAZY(redland_library, librdf_node_is_resource);
SITUATE_LAZY(redland_library, librdf_stream_end);
SITUATE_LAZY(redland_library, librdf_stream_get_context2);
SITUATE_LAZY(redland_library, librdf_stream_get_object);
SITUATE_LAZY(redland_library, librdf_stream_next);
SITUATE_LAZY(redland_library, librdf_uri_as_string);
SITUATE_LAZY(redland_library, librdf_world_open);
SITUATE_LAZY(redland_library, librdf_world_set_logger);

template <class Object>
using Handle = std::unique_ptr<Object, void (*)(Object*)>;
using Kind = rdf::Term::Kind;

constexpr std::string_view scheme = "redland:";

const unsigned char* bytes_of(const std::string& text) { return reinterpret_cast<const unsigned char*>(text.c_str()); }
std::string text_of(const unsigned char* bytes) { return reinterpret_cast<const char*>(bytes); }

/// What librdf wants to know of a store.
struct Settings {
  std::string storage;
  std::string name;
  std::map<std::string, std::string> options{{"contexts", "yes"}};
};

Settings settings_of(const std::string& address, bool writes, const std::optional<Credentials>& credentials) {
  const std::size_t colon = address.find(':', scheme.size());
  const std::string type = address.substr(scheme.size(), colon - scheme.size());
  Settings settings{type, colon == std::string::npos ? "" : address.substr(colon + 1)};
  auto& options = settings.options;
  options["write"] = writes ? "yes" : "no";
  const std::vector<std::string_view> parts = split_at(settings.name, "/");
  if (type == "postgresql" && parts.size() == 3) {
    // librdf pastes the model's name into SQL, and the options into a connection string, as they are.
    if (!rdf::is_plain_name(parts[2])) throw Error(address + ": a model's name has only letters, digits, '_' and '-'");
    const auto set = [&](const char* key, std::string_view value) {
      std::string& quoted = options[key] = "'";
      for (const char byte : value) quoted.append(byte == '\'' || byte == '\\' ? 1 : 0, '\\').append(1, byte);
      quoted += '\'';
    };
    const std::size_t port = parts[0].find(':');
    set("host", parts[0].substr(0, port));
    set("port", port == std::string::npos ? "5432" : parts[0].substr(port + 1));
    set("database", parts[1]);
    set("user", credentials ? credentials->user : "");
    set("password", credentials ? credentials->password : "");
    settings.name = std::string(parts[2]);
    return settings;
  }
  if (parts.empty() || (type != "sqlite" && type != "bdb")) {
    throw Error(
        fmt::format("'{}' is none of redland:sqlite:FILE, redland:bdb:PATH and "
                    "redland:postgresql:HOST[:PORT]/DATABASE/MODEL",
                    address));
  }
  const std::filesystem::path path = std::filesystem::absolute(settings.name);
  // "new" deletes what is there.
  const bool exists = std::filesystem::exists(type == "bdb" ? path.string() + "-sp2o.db" : path.string());
  if (!exists && !writes) throw Error(fmt::format("{}: there is no such store", address));
  options["new"] = exists ? "no" : "yes";
  if (type == "bdb") {
    settings.storage = "hashes";
    settings.name = path.filename();
    options["hash-type"] = "bdb";
    options["dir"] = path.parent_path();
  }
  return settings;
}

rdf::Term term_of(librdf_node* node, const std::string& blank_prefix) {
  const auto iri = [](librdf_uri* uri) {
    std::string text = text_of(librdf_uri_as_string(uri));
    rdf::repair_iri(text);
    return rdf::Term::iri(std::move(text));
  };
  if (librdf_node_is_resource(node) != 0) return iri(librdf_node_get_uri(node));
  if (librdf_node_is_blank(node) != 0) {
    std::string label = blank_prefix;
    for (const unsigned char byte : text_of(librdf_node_get_blank_identifier(node)))
      label += fmt::format("{:02x}", byte);
    return rdf::Term::blank(std::move(label));
  }
  std::string text = text_of(librdf_node_get_literal_value(node));
  const char* language = librdf_node_get_literal_value_language(node);
  if (language && *language != '\0') return rdf::Term::tagged(std::move(text), to_lower(language));
  librdf_uri* datatype = librdf_node_get_literal_value_datatype_uri(node);
  if (datatype == nullptr || iri(datatype) == rdf::xsd("string")) return rdf::Term::string(std::move(text));
  return rdf::Term::typed(std::move(text), iri(datatype));
}

}  // namespace

struct RedlandStore::Handles {
  std::string address;
  bool has_transactions = false;  ///< librdf has none for Berkeley DB, and loses its connection to PostgreSQL in one.
  std::string complaint;          ///< librdf's first error. Some of its functions log one and report success.
  Handle<librdf_world> world{librdf_new_world(), librdf_free_world};
  Handle<librdf_storage> storage{nullptr, librdf_free_storage};
  Handle<librdf_model> model{nullptr, librdf_free_model};

  static int log(void* handle, librdf_log_message* message) {
    std::string& complaint = static_cast<Handles*>(handle)->complaint;
    if (librdf_log_message_level(message) >= LIBRDF_LOG_ERROR && complaint.empty()) {
      complaint = librdf_log_message_message(message);
    }
    return 1;
  }

  void check(bool succeeded, std::string_view action) const {
    if (succeeded && complaint.empty()) return;
    throw Error(
        fmt::format("{}: cannot {}{}{}", address, action, complaint.empty() ? "" : ": ", complaint.substr(0, 300)));
  }

  void open(const Settings& settings) {
    const Handle<librdf_hash> options(librdf_new_hash(world.get(), nullptr), librdf_free_hash);
    for (const auto& [key, value] : settings.options)
      librdf_hash_put_strings(options.get(), key.c_str(), value.c_str());
    storage.reset(
        librdf_new_storage_with_options(world.get(), settings.storage.c_str(), settings.name.c_str(), options.get()));
    if (storage) model.reset(librdf_new_model(world.get(), storage.get(), nullptr));
  }

  [[nodiscard]] Handle<librdf_node> node(const rdf::Term& term, const std::string& blank_prefix) const {
    if (term.text().find('\0') != std::string::npos) throw Error(address + ": Redland cannot store a NUL character");
    librdf_node* made = nullptr;
    if (term.kind() == Kind::iri) {
      made = librdf_new_node_from_uri_string(world.get(), bytes_of(term.text()));
    } else if (term.kind() == Kind::blank) {
      made = librdf_new_node_from_blank_identifier(world.get(), bytes_of(blank_prefix + term.text()));
    } else {
      const Handle<librdf_uri> datatype(
          term.datatype().empty() ? nullptr : librdf_new_uri(world.get(), bytes_of(term.datatype())), librdf_free_uri);
      made = librdf_new_node_from_typed_literal(world.get(), bytes_of(term.text()),
                                                term.language().empty() ? nullptr : term.language().c_str(),
                                                datatype.get());
    }
    Handle<librdf_node> handle(made, librdf_free_node);
    check(made != nullptr, "make a node");
    return handle;
  }
};

bool is_redland_address(std::string_view address) { return address.starts_with(scheme); }

RedlandStore::RedlandStore(const std::string& address, Access access, const std::optional<Credentials>& credentials)
    : handles_(std::make_unique<Handles>()) {
  Handles& h = *handles_;
  h.address = address;
  Settings settings = settings_of(address, access == Access::write, credentials);
  h.has_transactions = settings.storage == "sqlite";
  librdf_world_set_logger(h.world.get(), &h, Handles::log);
  librdf_world_open(h.world.get());
  h.open(settings);
  // "new" also empties a PostgreSQL model, so it is used only once the server has said that there is none.
  const auto says = [&](std::string_view text) { return h.complaint.find(text) != std::string::npos; };
  if (!h.model && access == Access::write && (says("failed to find model") || says("\"models\" does not exist"))) {
    h.complaint.clear();
    settings.options["new"] = "yes";
    h.open(settings);
  }
  h.check(h.model != nullptr, "open the store");
}

RedlandStore::~RedlandStore() = default;

void RedlandStore::send(const Dataset& data, const Parcel& parcel) {
  const Handles& h = *handles_;
  librdf_model* model = h.model.get();
  const Handle<librdf_node> context = h.node(rdf::Term::iri(parcel.graph), "");
  // Labels are global in a Redland store.
  const std::string blank_prefix = fmt::format("g{:x}_", hash_text(parcel.graph));
  const auto node = [&](Id id) { return h.node(parcel.term(data, id), blank_prefix); };

  // Closing the store after an error rolls back.
  const bool in_transaction = h.has_transactions && librdf_model_transaction_start(model) == 0;
  if (parcel.is_document) h.check(librdf_model_context_remove_statements(model, context.get()) == 0, "clear a graph");
  std::set<std::array<std::string, 3>> present;
  const auto keys = [](librdf_statement* statement) {
    return std::array{key_of(term_of(statement->subject, "b").view()),
                      key_of(term_of(statement->predicate, "b").view()),
                      key_of(term_of(statement->object, "b").view())};
  };
  if (!parcel.is_document) {
    // Not every kind of store notices that a context has a statement already.
    const Handle<librdf_stream> stream(librdf_model_context_as_stream(model, context.get()), librdf_free_stream);
    for (; stream && librdf_stream_end(stream.get()) == 0; librdf_stream_next(stream.get())) {
      present.insert(keys(librdf_stream_get_object(stream.get())));
    }
  }
  for (const Triple& triple : parcel.triples) {
    std::array nodes{node(triple.subject), node(triple.predicate), node(triple.object)};
    const Handle<librdf_statement> statement(
        librdf_new_statement_from_nodes(h.world.get(), nodes[0].release(), nodes[1].release(), nodes[2].release()),
        librdf_free_statement);
    if (!present.empty() && present.contains(keys(statement.get()))) continue;
    h.check(librdf_model_context_add_statement(model, context.get(), statement.get()) == 0, "write");
  }
  h.check((in_transaction ? librdf_model_transaction_commit(model) : librdf_model_sync(model)) == 0, "write");
}

void RedlandStore::read_into(Builder& builder) {
  const Handles& h = *handles_;
  const std::string prefix = builder.begin_source();
  const Handle<librdf_stream> stream(librdf_model_as_stream(h.model.get()), librdf_free_stream);
  for (; stream && librdf_stream_end(stream.get()) == 0; librdf_stream_next(stream.get())) {
    const librdf_statement* statement = librdf_stream_get_object(stream.get());
    h.check(statement != nullptr, "read");
    librdf_node* context = librdf_stream_get_context2(stream.get());
    const std::optional<rdf::Term> graph = context ? std::optional(term_of(context, prefix)) : std::nullopt;
    builder.add({term_of(statement->subject, prefix).view(), term_of(statement->predicate, prefix).view(),
                 term_of(statement->object, prefix).view(), graph ? std::optional(graph->view()) : std::nullopt});
  }
  h.check(stream != nullptr, "read");
}

}  // namespace situate::store
