# Rules of one policy family.
