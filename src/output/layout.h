/* Lays a report out on a page. */
#ifndef LW_OUTPUT_LAYOUT_H
#define LW_OUTPUT_LAYOUT_H

#include "output/page.h"
#include "output/report.h"

void lw_page_add_report(lw_page *page, const lw_report *report);

#endif
