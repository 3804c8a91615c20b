#include "syntax/tune.hpp"
