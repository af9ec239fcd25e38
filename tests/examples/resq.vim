autocmd FileType xdefaults setlocal makeprg=resq\ lint\ %:S autoread
