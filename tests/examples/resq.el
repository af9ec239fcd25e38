;;; resq.el --- check X resources with resq while typing  -*- lexical-binding: t -*-

(require 'flymake)

(defun resq--diagnostic (buffer finding)
  "Turn FINDING, an object of resq's JSON, into a diagnostic for BUFFER."
  (let-alist finding
    (let ((region (flymake-diag-region buffer .line)))
      (flymake-make-diagnostic buffer (car region) (cdr region)
                               (intern (concat ":" .severity))
                               (format "%s [%s]" .message .rule)))))

(defun resq-flymake (report &rest _)
  "Give REPORT what resq finds in the current buffer."
  (let* ((buffer (current-buffer))
         (name (or buffer-file-name (buffer-name)))
         (output (with-output-to-string
                   (call-process-region nil nil "resq" nil (list standard-output nil) nil
                                        "lint" "-O" "json" "--stdin-name" name "-")))
         diagnostics)
    (dolist (line (split-string output "\n" t))
      (let ((finding (json-parse-string line :object-type 'alist)))
        ;; The other findings are in included files.
        (when (equal (alist-get 'file finding) name)
          (push (resq--diagnostic buffer finding) diagnostics))))
    (funcall report diagnostics)))

(defun resq-setup ()
  "Check the current buffer with resq."
  (add-hook 'flymake-diagnostic-functions #'resq-flymake nil t)
  (flymake-mode))

(add-hook 'conf-xdefaults-mode-hook #'resq-setup)
