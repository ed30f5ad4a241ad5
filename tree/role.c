/* The table of roles. */
#include "tree/role.h"

static const struct {
    char name[16];
    char abbreviation[4];
} roles[ROLE_COUNT] = {
    [ROLE_ADDRESS] = {"address", "Ad"},
    [ROLE_ARGUMENT] = {"argument", "Ar"},
    [ROLE_AUTHOR] = {"author", "An"},
    [ROLE_CITATION] = {"citation", "Rs"},
    [ROLE_CITATION_PART] = {"citation-part", "RsP"},
    [ROLE_COMMAND] = {"command", "Ic"},
    [ROLE_CONFIGURATION] = {"configuration", "Cd"},
    [ROLE_CONSTANT] = {"constant", "Dv"},
    [ROLE_DESCRIPTION] = {"description", "Nd"},
    [ROLE_DIRECTIVE] = {"directive", "Fd"},
    [ROLE_EMPHASIS] = {"emphasis", "Em"},
    [ROLE_ENVIRONMENT] = {"environment", "Ev"},
    [ROLE_ERROR] = {"error", "Er"},
    [ROLE_FLAG] = {"flag", "Fl"},
    [ROLE_FUNCTION] = {"function", "Fn"},
    [ROLE_HEADER] = {"header", "In"},
    [ROLE_LIBRARY] = {"library", "Lb"},
    [ROLE_LINK_ADDRESS] = {"link-address", "LkA"},
    [ROLE_LITERAL] = {"literal", "Li"},
    [ROLE_MODIFIER] = {"modifier", "Cm"},
    [ROLE_NAME] = {"name", "Nm"},
    [ROLE_OPTIONAL] = {"optional", "Op"},
    [ROLE_PARAMETER] = {"parameter", "Fa"},
    [ROLE_PATH] = {"path", "Pa"},
    [ROLE_RETURN_TYPE] = {"return-type", "Ft"},
    [ROLE_STANDARD] = {"standard", "St"},
    [ROLE_STRONG] = {"strong", "Sy"},
    [ROLE_SYMBOL] = {"symbol", "Ms"},
    [ROLE_SYSTEM] = {"system", "Ux"},
    [ROLE_TYPE] = {"type", "Vt"},
    [ROLE_VARIABLE] = {"variable", "Va"},
};

const char *role_name(enum role role)
{
    return roles[role].name;
}

const char *role_abbreviation(enum role role)
{
    return roles[role].abbreviation;
}
