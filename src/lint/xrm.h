/* What the checks of resource files share. */
#ifndef RESQ_LINT_XRM_H
#define RESQ_LINT_XRM_H

#include "lint/check.h"

struct xrm_checker {
    struct diag *diag;
    bool uses_cpp;     /* resq read it as xrdb would */
    bool may_meet_cpp; /* xrdb may load it, however resq read it */
    struct table macros;
    struct table parameters; /* of the macro whose body is being checked */
    struct buf scratch;
};

/* What a value says. */
void xrm_check_value(struct xrm_checker *checker, const struct entry *entry);

/* What cpp would do to an entry, a macro's body, a "!" comment, or two tokens that meet. */
void xrm_check_tokens(struct xrm_checker *checker, struct origin written);
void xrm_check_macro_tokens(struct xrm_checker *checker, const struct remark *definition);
void xrm_check_comment_tokens(struct xrm_checker *checker, struct origin comment);
void xrm_check_joint(struct xrm_checker *checker, const struct remark *joint);

#endif
