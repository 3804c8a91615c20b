#pragma once

// What the commands that read RDF or speak to other stores share.

#include <span>

#include "app/command_line.hpp"
#include "rdf/term.hpp"
#include "store/sources.hpp"

namespace situate {

/// The prefixes that a query need not declare.
std::span<const rdf::Namespace> predeclared_prefixes();

/// From SITUATE_USER and SITUATE_PASSWORD.
std::optional<store::Credentials> credentials_from_environment();

/// The positional DATA, with the credentials that a Redland store may need.
Option& declare_data(Options& options, store::Sources& sources);

/// `--timeout SECONDS`.
void declare_timeout(Options& options, std::optional<std::chrono::milliseconds>& timeout, std::string help);

/// `--retries N`, each of which is reported.
void declare_retries(Options& options, store::HttpOptions& http);

/// Throws a UsageError that names the option.
void check_url_option(std::string_view flag, const std::string& url);

}  // namespace situate
