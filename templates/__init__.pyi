from .catalogue import template_titles as template_titles
