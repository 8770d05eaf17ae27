"""The Python that runs in the page: explorers, a student's cells, files and homework.

The build also calls `explorers.page_html`, so that the book's explorers and a
student's are written alike, and it reads the names of the archives in `packages`.
"""
