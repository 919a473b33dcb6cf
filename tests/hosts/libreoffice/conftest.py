from tests.hosts.libreoffice.support import needs_libreoffice as needs_libreoffice
