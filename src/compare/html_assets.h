/* The report's style sheet and script, which go inside the page so that it loads nothing. */
#ifndef COMPARE_HTML_ASSETS_H
#define COMPARE_HTML_ASSETS_H

extern const char html_style[], html_script[];

#endif
